// The built-in patterns. Each is a block of light that travels along a chain of any length.
#pragma once

#include <stdint.h>

#include "hal/flash.hpp"

namespace firmware {
namespace designs {

enum Form : uint8_t {
  kWidthMask = 3,  ///< The block's width, where 0 is the whole way.
  kReturns = 4,    ///< There and back, rather than round and round.
  kMirrored = 8,   ///< From both ends to the middle.
  kRepeats = 16,   ///< Every four LEDs.
  kGrows = 32,     ///< Its tail stays at the start.
};

struct Design {
  uint8_t form;  ///< A width, and any of the flags above.
  uint8_t step_ms;
};

/// Users' boards store a pattern by its place here, so add a new one at the end.
const Design kDesigns[] HAL_FLASH = {
    {1 | kReturns, 90},                    // Scanner
    {1 | kRepeats, 140},                   // Chase
    {3 | kReturns, 70},                    // Bounce
    {0, 80},                               // Fill
    {1 | kMirrored, 150},                  // Converge
    {2, 60},                               // Comet
    {kGrows | kReturns, 70},               // Pump
    {kGrows | kReturns | kMirrored, 140},  // Curtains
    {2 | kRepeats | kMirrored, 160},       // Ripple
};

constexpr uint8_t kCount = sizeof(kDesigns) / sizeof(Design);

}  // namespace designs
}  // namespace firmware
