// `sweeper decode`.
#pragma once

#include <string>

#include "sim/parts/waveform.hpp"

namespace host {

/// A line for each command, import and key that the firmware's decoders find, with its time and its
/// timing; and for each burst that they refuse, the rules that it broke.
std::string decode(const sim::Waveform& waveform);

}  // namespace host
