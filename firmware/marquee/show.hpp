// What the sign shows outside its menu: the chosen message, and between its rounds any fault.
#pragma once

#include <stdint.h>

namespace firmware {
namespace marquee {
namespace show {

/// From 0. The choice is stored.
void choose(uint8_t number);

/// Starts the chosen message again, from the library.
void restart();

/// Call at each step of the screen.
void step();

}  // namespace show
}  // namespace marquee
}  // namespace firmware
