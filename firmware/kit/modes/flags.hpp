// Who has each of the chip's spare flags. Each saves about 16 bytes of flash over a bool.
#pragma once

#include "hal/api/flag.hpp"

namespace firmware {
namespace flags {

using TakenOver = hal::SpareFlag<0>;  ///< modes.cpp
using Metering = hal::SpareFlag<1>;   ///< meter.cpp
using Settled = hal::SpareFlag<2>;    ///< input/controls.cpp

}  // namespace flags
}  // namespace firmware
