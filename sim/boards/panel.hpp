#pragma once

#include <vector>

namespace sim {

/// The light of a grid of LEDs.
struct Panel {
  /// The share of the time for which each colour was driven.
  struct Light {
    double red = 0;
    double green = 0;
    double blue = 0;
  };

  int width = 0;
  int height = 0;
  bool coloured = false;  ///< Otherwise it is all green.
  std::vector<Light> lights{};
};

}  // namespace sim
