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

/// value * (fraction + 1) / 256, so that a fraction of 255 changes nothing.
[[gnu::noinline]] inline uint8_t scale(uint8_t value, uint8_t fraction) {
  uint16_t sum = value;
  for (uint8_t bits = 8; bits != 0; --bits) {
    if ((fraction & 1) != 0) sum += value;
    sum >>= 1;
    fraction >>= 1;
  }
  return static_cast<uint8_t>(sum);
}

}  // namespace firmware
