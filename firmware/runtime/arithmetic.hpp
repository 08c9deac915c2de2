// Small sums for a chip that has no multiplier.
#pragma once

#include <stdint.h>

namespace firmware {

/// 1 << index, for an index below 8.
[[gnu::noinline]] inline uint8_t bit(uint8_t index) {
  uint8_t mask = 1;
  for (; index != 0; --index) mask <<= 1;
  return mask;
}

/// value * fraction / 256, but a fraction of 255 changes nothing.
[[gnu::noinline]] inline uint16_t scale(uint16_t value, uint8_t fraction) {
  if (fraction == 0xFF) return value;
  uint16_t sum = 0;
  do {
    value >>= 1;
    if ((fraction & 0x80) != 0) sum += value;
    fraction <<= 1;
  } while (fraction != 0);
  return sum;
}

}  // namespace firmware
