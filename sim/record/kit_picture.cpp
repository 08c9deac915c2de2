#include "sim/record/kit_picture.hpp"

namespace sim {
namespace {

constexpr int kGlowShades = 30;
constexpr uint8_t kQuietTrace = 30;
constexpr uint8_t kBusyTrace = 31;
constexpr int kMargin = 24;
constexpr int kTraceHeight = 14;

/// `distance` is from the LED's centre, in LED pitches.
double glow_at(double distance, double brightness) {
  constexpr double kLensRadius = 0.24;
  const double radii = distance / kLensRadius;
  const double lens = std::clamp((1 - radii) * 12 + 0.5, 0.0, 1.0);
  const double inside = 0.1 + 0.9 * brightness * (1 - 0.22 * radii * radii);
  const double halo = 0.42 * brightness * brightness * std::exp(-1.5 * (radii - 1));
  return lens * inside + (1 - lens) * halo;
}

void draw_leds(Picture& picture, std::span<const double> duties, int pitch, int height) {
  std::vector<double> brightness(duties.size());
  std::ranges::transform(duties, brightness.begin(), [](double duty) {
    return std::round(apparent_brightness(duty) * 16) / 16;  // So that a steady LED is not redrawn.
  });
  const auto count = static_cast<int>(duties.size());
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < picture.width; ++x) {
      const double across = (x + 0.5 - kMargin) / pitch - 0.5;
      const double down = (y + 0.5 - height / 2.0) / pitch;
      const auto before = static_cast<int>(std::floor(across));
      double glow = 0;
      for (int led = std::max(before, 0); led <= std::min(before + 1, count - 1); ++led) {
        glow += glow_at(std::hypot(across - led, down), brightness[led]);
      }
      picture.at(x, y) = static_cast<uint8_t>(std::lround(std::min(glow, 1.0) * (kGlowShades - 1)));
    }
  }
}

void draw_trace(Picture& picture, const Scene& scene, int top) {
  const int width = picture.width - 2 * kMargin;
  const uint8_t colour = scene.line.size() > 1 ? kBusyTrace : kQuietTrace;
  auto edge = scene.line.begin();
  for (int x = 0; x < width; ++x) {
    const Time until = scene.begin + (scene.end - scene.begin) * (x + 1) / width;
    bool was_high = edge->high;
    bool was_low = !edge->high;
    for (; edge + 1 != scene.line.end() && edge[1].at < until; ++edge) was_high = was_low = true;
    for (int y = was_high ? 0 : kTraceHeight; y <= (was_low ? kTraceHeight : 0); ++y) {
      picture.at(kMargin + x, top + y) = colour;
    }
  }
}

}  // namespace

std::vector<Colour> kit_palette() {
  std::vector<Colour> palette(kBusyTrace + 1);
  for (int i = 0; i < kGlowShades; ++i) palette[i] = glow_colour(i / (kGlowShades - 1.0));
  palette[kQuietTrace] = {62, 72, 84};
  palette[kBusyTrace] = {255, 190, 70};
  return palette;
}

Picture kit_picture(const Scene& scene) {
  const auto count = static_cast<int>(scene.duties.size());
  const int pitch = std::min(48, 896 / count);
  const int leds_height = pitch + 2 * kMargin;
  Picture picture{.width = count * pitch + 2 * kMargin,
                  .height = leds_height + kTraceHeight + kMargin * 2 / 3};
  picture.pixels.resize(static_cast<size_t>(picture.width) * picture.height);
  draw_leds(picture, scene.duties, pitch, leds_height);
  draw_trace(picture, scene, leds_height);
  return picture;
}

}  // namespace sim
