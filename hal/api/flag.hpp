#pragma once

#include <stdint.h>

namespace hal {

/// A bool that takes no RAM, and one short instruction to test or change. A reset clears it.
/// There are three, numbered from 0.
template <uint8_t kNumber>
struct SpareFlag {
  static bool is_set();
  static void set();
  static void clear();
};

}  // namespace hal
