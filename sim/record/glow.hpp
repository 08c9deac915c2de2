// How a green LED looks, for every picture that the simulator draws.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "sim/boards/panel.hpp"

namespace sim {

struct Colour {
  uint8_t red;
  uint8_t green;
  uint8_t blue;
};

/// From 0 to 1, as the eye sees an LED that is driven for this share of the time.
inline double apparent_brightness(double duty) {
  return std::pow(std::clamp(duty / kKitDuty, 0.0, 1.0), 1 / 2.2);
}

/// From the dark of the board at 0, through green, to a white-hot core at 1.
inline Colour glow_colour(double glow) {
  const double heat = std::pow(glow, 5);
  const auto channel = [](double value) { return static_cast<uint8_t>(std::min(value, 255.0)); };
  return {channel(14 + 30 * glow + 180 * heat), channel(18 + 290 * glow),
          channel(22 + 50 * glow + 140 * heat)};
}

}  // namespace sim
