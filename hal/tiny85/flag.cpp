#include "hal/api/flag.hpp"

#include "hal/tiny85/registers.hpp"

namespace hal {

// The interrupts change other bits of this register. With the bit a constant, each change here is
// one instruction, and cannot undo theirs.
template <uint8_t kNumber>
bool SpareFlag<kNumber>::is_set() {
  return bit_is_set(FLAGS, kFirstSpare + kNumber);
}

template <uint8_t kNumber>
void SpareFlag<kNumber>::set() {
  FLAGS |= _BV(kFirstSpare + kNumber);
}

template <uint8_t kNumber>
void SpareFlag<kNumber>::clear() {
  FLAGS &= static_cast<uint8_t>(~_BV(kFirstSpare + kNumber));
}

static_assert(kFirstSpare + 3 <= 8, "the register has no room for three spare flags");
template struct SpareFlag<0>;
template struct SpareFlag<1>;
template struct SpareFlag<2>;

}  // namespace hal
