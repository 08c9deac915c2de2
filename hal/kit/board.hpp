// The SweeperMeter board. The pin map is assumed; the maker's schematic is not available.
//
//                      +---v---+
//     button, reset  --|PB5 VCC|--
//          LEDs 5/6  --|PB3 PB2|--  sense/data
//          LEDs 7/8  --|PB4 PB1|--  LEDs 3/4
//                    --|GND PB0|--  LEDs 1/2
//                      +-------+
//
// The build option SWEEPER_LEDS gives, for LEDs 1 to 8, the drive that lights it: 1 for PB0 high,
// 2 for PB0 low, 3 for PB1 high, and so on to 10 for PB4 low. The pin left over is the data line.
#pragma once

#include <stdint.h>

namespace hal {
namespace board {

constexpr uint8_t kDrives[] = {SWEEPER_LEDS};

/// A bit for each drive in the map, with bit 0 for drive 1.
constexpr uint16_t drives_in_use() {
  uint16_t used = 0;
  for (const uint8_t drive : kDrives) used |= 1U << (drive - 1);
  return used;
}

constexpr bool leaves_out(uint8_t pin) { return drives_in_use() == (0x3FF & ~(3U << 2 * pin)); }

constexpr uint8_t kDataPin = leaves_out(2) ? 2 : leaves_out(3) ? 3 : 4;

static_assert(sizeof(kDrives) == 8, "SWEEPER_LEDS needs eight numbers");
static_assert(leaves_out(kDataPin),
              "SWEEPER_LEDS needs each of 1 to 10 once, but for 5 and 6, 7 and 8, or 9 and 10: the "
              "data line needs an ADC pin");

}  // namespace board
}  // namespace hal
