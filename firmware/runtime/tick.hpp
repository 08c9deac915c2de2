#pragma once

#include <stdint.h>

namespace firmware {

/// How often the main loop calls each tick(). Only patterns and their saving need finer time.
constexpr uint8_t kTickMs = 8;

/// Whether a tick comes with the millisecond that begins at this time. Every eighth multiple of
/// 1,000 is a multiple of 64, and no other is, so no count need be kept.
constexpr bool is_tick(uint8_t low_byte_of_us) { return (low_byte_of_us & 63) == 0; }
static_assert(kTickMs == 8, "is_tick() is for this period");

}  // namespace firmware
