// A picture of a grid of LEDs.
#pragma once

#include "sim/boards/panel.hpp"
#include "sim/record/gif.hpp"

namespace sim {

Colour colour_at(const Panel& panel, int x, int y);

std::vector<Colour> panel_palette(const Panel& panel);
Picture panel_picture(const Panel& panel);

}  // namespace sim
