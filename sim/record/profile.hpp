#pragma once

#include <string>

#include "sim/chip/chip.hpp"

namespace sim {

/// A table of where the chip's cycles have gone. An inlined function counts towards its caller.
std::string profile(const Image& image, const Chip& chip);

}  // namespace sim
