// What follows from a board's description. Each image's build puts its own board.hpp on the path.
//
// A board gives its data pin, and for each LED the drive that lights it: 1 for PB0 high, 2 for PB0
// low, 3 for PB1 high, and so on to 10 for PB4 low.
#pragma once

#include "board.hpp"

namespace hal {
namespace board {

constexpr uint8_t kLedCount = sizeof(kDrives);

constexpr uint8_t led_mask(uint8_t led) { return 1 << (kDrives[led] - 1) / 2; }
constexpr bool lights_when_high(uint8_t led) { return kDrives[led] % 2 == 1; }

constexpr uint8_t all_led_masks() {
  uint8_t pins = 0;
  for (uint8_t led = 0; led < kLedCount; ++led) pins |= led_mask(led);
  return pins;
}

constexpr uint8_t kLedPins = all_led_masks();
constexpr uint8_t kDataMask = 1 << kDataPin;
constexpr uint8_t kDataAdcChannel = kDataPin == 2 ? 1 : kDataPin == 3 ? 3 : 2;

}  // namespace board
}  // namespace hal
