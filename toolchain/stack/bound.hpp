// The most stack that a program can ever use, worked out from its code.
#pragma once

#include <string>

#include "sim/chip/part.hpp"
#include "sim/image/image.hpp"

namespace toolchain::stack {

struct Bound {
  int bytes = 0;
  std::string shares;  ///< Such as "main 20 + TIMER0_OVF 6 + PCINT0 8".
};

/// The deepest call path, with the deepest run of interrupts that can nest on it. Throws if there
/// is no bound: for recursion, a jump through a pointer, or an interrupt that can nest in itself.
Bound bound(const sim::Image& image, const sim::Part& part = sim::kAttiny85);

}  // namespace toolchain::stack
