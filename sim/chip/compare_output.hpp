#pragma once

#include "sim/chip/core.hpp"

namespace sim {

/// The ATmega328P's pin OC1B, outside the PWM modes. libsimavr has no latch for it that a strobe
/// can force, and writes a match to PORTB instead.
class CompareOutput {
 public:
  void attach(Core& core);

 private:
  void act(Core& core);
  void drive(Core& core) const;

  int action_ = 0;  ///< The bits COM1B.
  bool high_ = false;
};

}  // namespace sim
