#include "firmware/kit/light/display.hpp"

#include "firmware/kit/light/held.hpp"
#include "firmware/runtime/arithmetic.hpp"
#include "firmware/runtime/tick.hpp"
#include "hal/api/leds.hpp"
#include "hal/flash.hpp"
#include "hal/near.hpp"

namespace firmware {
namespace display {
namespace {

using protocol::Style;

constexpr uint8_t kLeds = 8;
constexpr uint8_t kUnseenGlow = 16;  ///< Below this, gamma leaves under 1/256 of the light.
constexpr uint8_t kSparkleTicks = 32 / kTickMs;

/// Equal steps of CIE lightness, from 21 to 100. Any dimmer, and the edge interrupt's delay to a
/// pulse would change its light by over a tenth.
const uint8_t kPeakDuty[kBrightnessSteps] HAL_FLASH = {8, 18, 34, 58, 90, 133, 187, 255};

struct State {
  Style style;
  uint8_t brightness;
  bool gauge;  ///< Then `glow` is the light itself, and stays as it is.
  uint8_t lit;
  uint8_t moving;  ///< The LEDs that have yet to settle.
  uint8_t due;     ///< Those of them that draw() is to move now.
  uint8_t ticks;
  uint8_t noise;
  uint8_t warning;
  uint8_t glow[kLeds];  ///< Brightness as the eye sees it.
} state;

bool fades(Style style) { return style == Style::kIncandescent || style == Style::kDrift; }

/// A fade covers a fixed share of the way at each step, and a little more so as to arrive.
uint8_t next_glow(State& s, uint8_t glow, bool on) {
  const uint8_t goal = on ? 0xFF : 0;
  if (fades(s.style)) {
    const uint8_t distance = glow ^ goal;
    uint8_t step = distance / 16;
    if (on) {
      if (distance < 4) return goal;
      if (s.style != Style::kDrift) step = distance / 2 - step + 1;
    } else {
      if (distance < kUnseenGlow) return goal;
      step = s.style == Style::kDrift ? step / 4 : 2 * step + 1;
    }
    return (distance - step - 1) ^ goal;
  }
  // A sparkling LED comes on at full brightness, and never goes out.
  if (s.style != Style::kSparkle || !on || glow == 0) return goal;
  uint8_t noise = s.noise << 1;
  if (s.noise < 0x80) noise ^= 0xCF;  // This makes it run through 255 values.
  s.noise = noise;
  return (noise ^ s.ticks) | 0x40;
}

}  // namespace

void show(uint8_t states, uint8_t mask) {
  State& s = hal::near(state);
  uint8_t changed = (s.lit ^ states) & mask;
  s.lit ^= changed;
  changed |= held::release(s.gauge ? 0xFF : mask);
  // A change takes its first step at once, so that the boards of a chain keep together.
  if (s.gauge) changed = 0xFF;
  s.gauge = false;
  s.moving |= changed;
  s.due |= changed;
}

void show_level(uint8_t led, uint8_t glow) {
  const uint8_t mask = bit(led);
  show(glow != 0 ? mask : 0, mask);
  State& s = hal::near(state);
  held::hold(mask);
  s.due |= mask;
  s.glow[led] = glow;
}

void show_gauge(int16_t bar, int16_t dot) {
  State& s = hal::near(state);
  if (!s.gauge) s.due = 0xFF;
  s.gauge = true;
  s.lit = s.moving = 0;
  auto bar_leds = static_cast<int8_t>(bar >> 8);
  auto dot_leds = static_cast<int8_t>(dot >> 8);
  const auto bar_rest = static_cast<uint8_t>(bar);
  const auto dot_rest = static_cast<uint8_t>(dot);
  uint8_t* glow = s.glow;
  for (uint8_t mask = 1; mask != 0; mask <<= 1, ++glow, --bar_leds, --dot_leds) {
    uint8_t light = 0;
    if (dot_leds == 0) light = ~dot_rest;
    if (dot_leds == -1) light = dot_rest;
    if (bar_leds > 0) light = 0xFF;
    if (bar_leds == 0 && bar_rest > light) light = bar_rest;
    if (light != 0) s.lit |= mask;
    if (light != *glow) s.due |= mask;
    *glow = light;
  }
}

void warn(uint8_t states) {
  if (state.warning != states) state.due = 0xFF;
  state.warning = states;
}

void set_style(Style style) {
  State& s = hal::near(state);
  if (s.style != style) s.due = s.moving = 0xFF;
  s.style = style;
}

Style style() { return state.style; }

[[gnu::noinline]] void set_brightness(uint8_t step) {
  if (state.brightness != step) state.due = 0xFF;
  state.brightness = step;
}

uint8_t brightness() { return state.brightness; }

bool dark() { return (state.lit | state.moving | state.due) == 0; }

void tick() {
  State& s = hal::near(state);
  uint8_t due = s.moving;
  const uint8_t ticks = ++s.ticks;
  // A bulb takes 62 steps a second, as a screen would. That halves the work of a sweep.
  if (s.style == Style::kIncandescent && ticks % 2 != 0) return;
  if (s.style == Style::kSparkle) {
    if (ticks % kSparkleTicks != 0) return;
    due |= s.lit;
  }
  s.due |= due;
}

bool stale() { return state.due != 0; }

[[gnu::noinline]] void draw() {
  State& s = hal::near(state);
  uint8_t led = 0;
  uint8_t mask = 1;
  for (; (s.due & mask) == 0; mask <<= 1) ++led;
  s.due ^= mask;

  const uint8_t before = s.glow[led];
  uint8_t light = before;
  if (!s.gauge && (held::leds() & mask) == 0)
    light = s.glow[led] = next_glow(s, before, (s.lit & mask) != 0);
  if (light == before) s.moving &= ~mask;
  if (s.warning != 0) light = 0;
  if ((s.warning & mask) != 0) light = 0xFF;
  uint16_t duty = hal::leds::fine(light);
  if (!s.gauge) duty = scale(duty, light);  // A gamma of 2.
  hal::leds::set(led, scale(duty, hal::from_flash(kPeakDuty[s.brightness - 1])));
}

}  // namespace display
}  // namespace firmware
