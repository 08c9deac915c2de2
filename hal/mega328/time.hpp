// The clock, as interrupts read it. Private to hal/.
#pragma once

#include <avr/io.h>
#include <stdint.h>

namespace hal {

/// Timer0's overflows, each of 1,024 us.
extern volatile uint8_t laps;

/// Those since the line's last edge, up to a number that 16 bits of microseconds can hold.
extern volatile uint8_t quiet_laps;
constexpr uint8_t kLongestLaps = 47;

/// With interrupts masked.
[[gnu::always_inline]] inline uint16_t masked_now_us() {
  const uint8_t count = TCNT0;
  const bool lap_uncounted = bit_is_set(TIFR0, TOV0) && count < 0x80;
  return static_cast<uint16_t>((laps + lap_uncounted) << 8 | count) * 4U;
}

}  // namespace hal
