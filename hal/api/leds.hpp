// The LED pairs, scanned from a timer interrupt.
#pragma once

#include <stdint.h>

namespace hal {
namespace leds {

void start();

/// Light is in proportion to `duty`. At 255 the LED has its whole half of the time.
void set(uint8_t led, uint8_t duty);

}  // namespace leds
}  // namespace hal
