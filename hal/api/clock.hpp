// Time. Timer0 runs free at 1 MHz, and the LED scan counts its laps for the high byte.
#pragma once

#include <stdint.h>

namespace hal {
namespace clock {

void start();

/// Wraps every 65.5 ms. Needs interrupts enabled.
uint16_t now_us();

}  // namespace clock
}  // namespace hal
