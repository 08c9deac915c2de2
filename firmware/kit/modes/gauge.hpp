// Draws a level across the chain, of which this board shows its own slice.
#pragma once

#include <stdint.h>

namespace firmware {
namespace gauge {

/// A level is 0 to this, which is 256 for each LED of one board, less one.
constexpr uint16_t kFullScale = 2047;

/// A bar with a smooth tip, and a mark where a bar of `peak` would end.
void show_bar(uint16_t level, uint16_t peak = 0);

/// Two neighbours share the light of one LED.
void show_dot(uint16_t level);

/// A bar that falls short of the chain's end by so many 256ths of an LED.
void show_bar_short_by(uint16_t shortfall);

}  // namespace gauge
}  // namespace firmware
