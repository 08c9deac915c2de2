// Time, from Timer0, which runs free.
#pragma once

#include <stdint.h>

namespace hal {
namespace clock {

void start();

/// Wraps every 65.5 ms. Needs interrupts enabled.
uint16_t now_us();

}  // namespace clock
}  // namespace hal
