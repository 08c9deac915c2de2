#include "sim/record/panel_picture.hpp"

namespace sim {
namespace {

constexpr int kShades = 6;  ///< Of each colour.
constexpr int kGlows = 16;
constexpr uint8_t kUnlit = 44;

int shade(double duty, int shades) {
  return static_cast<int>(std::lround(apparent_brightness(duty) * (shades - 1)));
}

uint8_t channel(int shade) { return kUnlit + shade * (255 - kUnlit) / (kShades - 1); }

Colour glow_of(const Panel& panel, double brightness) {
  Colour colour = glow_colour(0.1 + 0.75 * brightness);
  if (panel.red)
    colour = {colour.green, static_cast<uint8_t>(colour.red / 2),
              static_cast<uint8_t>(colour.blue / 2)};
  return colour;
}

}  // namespace

Colour colour_at(const Panel& panel, int x, int y) {
  const auto [red, green, blue] = panel.lights[y * panel.width + x];
  if (!panel.coloured) return glow_of(panel, apparent_brightness(green));
  return {channel(shade(red, kShades)), channel(shade(green, kShades)),
          channel(shade(blue, kShades))};
}

// Colour 0 is the board, and the LEDs' colours follow.
std::vector<Colour> panel_palette(const Panel& panel) {
  const bool coloured = panel.coloured;
  std::vector<Colour> palette{glow_colour(0)};
  for (int i = 0; i < kGlows && !coloured; ++i)
    palette.push_back(glow_of(panel, 1.0 * i / (kGlows - 1)));
  for (int i = 0; i < kShades * kShades * kShades && coloured; ++i) {
    palette.push_back(
        {channel(i / kShades / kShades), channel(i / kShades % kShades), channel(i % kShades)});
  }
  palette.resize(coloured ? 256 : 2 * kGlows, glow_colour(0));
  return palette;
}

Picture panel_picture(const Panel& panel) {
  const int places = panel.width + panel.gaps_before(panel.width - 1) + 1;
  const int pitch = std::clamp(640 / places, 6, 40);
  Picture picture{.width = pitch * places, .height = pitch * (panel.height + 1)};
  picture.pixels.resize(static_cast<size_t>(picture.width) * picture.height);
  for (int i = 0; i < panel.width * panel.height; ++i) {
    const auto [red, green, blue] = panel.lights[i];
    const int colour = panel.coloured
                           ? (shade(red, kShades) * kShades + shade(green, kShades)) * kShades +
                                 shade(blue, kShades)
                           : shade(green, kGlows);
    const int place = i % panel.width + panel.gaps_before(i % panel.width);
    for (int y = -pitch / 2; y < pitch / 2; ++y) {
      for (int x = -pitch / 2; x < pitch / 2; ++x) {
        if (std::hypot(x + 0.5, y + 0.5) > 0.41 * pitch) continue;
        picture.at(pitch * (place + 1) + x, pitch * (i / panel.width + 1) + y) = 1 + colour;
      }
    }
  }
  return picture;
}

}  // namespace sim
