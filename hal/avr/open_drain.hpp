#pragma once

#include <stdint.h>

namespace hal {

/// For a pin whose bit of PORT is 0, and which a resistor pulls high.
[[gnu::always_inline]] inline void set_open_drain(volatile uint8_t& ddr, uint8_t pin, bool high) {
  if (high) {
    ddr &= ~pin;
  } else {
    ddr |= pin;
  }
}

}  // namespace hal
