#pragma once

#include <avr/interrupt.h>

namespace hal {

/// Masks interrupts for a scope in code that runs with them enabled. Every cycle of it can make
/// an edge's timestamp that much late.
class InterruptLock {
 public:
  InterruptLock() { cli(); }
  ~InterruptLock() { sei(); }
  InterruptLock(const InterruptLock&) = delete;
  InterruptLock& operator=(const InterruptLock&) = delete;
};

}  // namespace hal
