// Who has each of the chip's spare flags.
#pragma once

#include "hal/api/flag.hpp"

namespace firmware {
namespace flags {

using TakenOver = hal::SpareFlag<0>;   ///< modes.cpp

}  // namespace flags
}  // namespace firmware
