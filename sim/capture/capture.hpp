#pragma once

#include <filesystem>
#include <string>

#include "sim/parts/waveform.hpp"

namespace sim {

/// Reads a recording of the data line: VCD, CSV from PulseView or Saleae, or lines of
/// "<nanoseconds> <0 or 1>". Where it has several channels, `channel` is a name or a number from 0.
/// Without one, it takes the channel called "data", or the only one that ever changes.
Waveform load_edges(const std::filesystem::path& path, const std::string& channel = "");

}  // namespace sim
