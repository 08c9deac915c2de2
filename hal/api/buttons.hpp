// A board's buttons, where it has more than one.
#pragma once

#include <stdint.h>

namespace hal {
namespace buttons {

/// Only where they need pull-ups.
void start();

/// A bit for each button that is down, or may be: a button can hide those with higher bits.
uint8_t read();

}  // namespace buttons
}  // namespace hal
