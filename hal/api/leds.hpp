// The LED pairs, scanned from a timer interrupt.
#pragma once

#include <stdint.h>

namespace hal {
namespace leds {

void start();

/// A duty of 0 to 255, as set() takes it. The low byte is for the duties in between.
constexpr uint16_t fine(uint8_t duty) { return static_cast<uint16_t>(duty << 8); }

/// Light is in proportion to `duty`, in about a thousand steps. At fine(255) the LED has its whole
/// half of the time.
void set(uint8_t led, uint16_t duty);

}  // namespace leds
}  // namespace hal
