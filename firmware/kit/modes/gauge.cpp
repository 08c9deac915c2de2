#include "firmware/kit/modes/gauge.hpp"

#include "firmware/kit/light/display.hpp"
#include "firmware/kit/storage/settings.hpp"

namespace firmware {
namespace gauge {
namespace {

constexpr int16_t kLed = display::kLedWidth;
constexpr int16_t kNoDot = -kLed;

/// How far the level reaches from this board's LED 1.
int16_t reach(uint16_t level) {
  return level * settings::chain_length() - 8 * kLed * settings::get(settings::kPosition);
}

}  // namespace

void show_bar(uint16_t level, uint16_t peak) {
  display::show_gauge(reach(level), reach(peak) - kLed);
}

void show_dot(uint16_t level) { display::show_gauge(0, reach(level) - level / 8); }

void show_bar_short_by(uint16_t shortfall) {
  display::show_gauge(reach(kFullScale + 1) - shortfall, kNoDot);
}

}  // namespace gauge
}  // namespace firmware
