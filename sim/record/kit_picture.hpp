// A picture of the kit: its LEDs, and under them a trace of the data line.
#pragma once

#include <span>

#include "sim/boards/board.hpp"
#include "sim/parts/waveform.hpp"
#include "sim/record/gif.hpp"

namespace sim {

/// One frame of a recording.
struct Scene {
  Time begin{};
  Time end{};
  std::vector<double> duties{};  ///< Of every LED in the chain.
  std::vector<Edge> line{};      ///< Its level at `begin`, then each change.
};

std::vector<Colour> kit_palette();

Picture kit_picture(const Scene& scene);

}  // namespace sim
