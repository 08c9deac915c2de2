// Port B with no board description, for finding one out.
#pragma once

#include <stdint.h>

namespace hal {
namespace probe {

/// Spends a millisecond, with the pins in `mask` driven for the first half of it. A pin that does
/// not follow has something else driving it, and is let go within 2 us.
void flash(uint8_t mask, bool high);

}  // namespace probe
}  // namespace hal
