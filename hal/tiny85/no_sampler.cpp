// In place of sampler.cpp, for an image that has no room for it. It gives up on every message.
#include "hal/api/sampler.hpp"
#include "hal/tiny85/registers.hpp"

namespace hal {
namespace sampler {

void disarm() {}

void arm(uint8_t nine_bits_us, void* inbox) {
  if (nine_bits_us != 0) static_cast<uint8_t*>(inbox)[kSize] = kSpoiled;
}

}  // namespace sampler
}  // namespace hal

// The edge interrupt names this, and never comes here.
// NOLINTNEXTLINE(bugprone-reserved-identifier): avr-gcc requires the prefix.
EMPTY_INTERRUPT(__vector_sample_bytes)
