#pragma once

#include <stdint.h>

namespace firmware {

/// How often the main loop calls each tick(). Only patterns and their saving need finer time.
constexpr uint8_t kTickMs = 8;

}  // namespace firmware
