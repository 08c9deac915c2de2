// Serial that is too fast to queue an edge at a time.
//
// While the sampler is armed, a falling edge makes it take whole 8n1 bytes for as long as they keep
// coming. The LEDs are dark meanwhile, interrupts are masked, and the clock stands still.
// Afterwards edges::take_loss() is true.
//
// A misframed byte, one too many, or a spike disarms it instead. The low is then queued as usual,
// so the start bit of a command is not lost.
#pragma once

#include <stdint.h>

namespace hal {
namespace sampler {

/// The bytes go straight to an inbox of the application's, which has its fields at these offsets.
enum Inbox : uint8_t {
  kSize,     ///< How many bytes have come; set to kSpoiled when the sampler disarms itself.
  kRepeats,  ///< Cleared when a byte differs from the one that it replaces.
  kBytes,
};
constexpr uint8_t kCapacity = 130;
constexpr uint8_t kSpoiled = 0xFF;

/// For a rate at which nine bits take this long. 0 disarms it. It does not arm in mid-pulse.
void arm(uint8_t nine_bits_us, void* inbox);
void disarm();

}  // namespace sampler
}  // namespace hal
