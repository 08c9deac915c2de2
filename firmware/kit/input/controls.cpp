#include "firmware/kit/input/controls.hpp"

#include "firmware/kit/light/display.hpp"
#include "firmware/kit/modes/modes.hpp"
#include "firmware/kit/storage/settings.hpp"
#include "firmware/kit/storage/user_pattern.hpp"
#include "firmware/runtime/button.hpp"
#include "firmware/runtime/tick.hpp"
#include "hal/api/system.hpp"
#include "hal/near.hpp"

namespace firmware {
namespace controls {
namespace {

using namespace settings;

// Times since the last click or key. A burst allows 400 ms on a fast clock.
constexpr uint8_t kKeyReleased = 352 / kTickMs;
constexpr uint8_t kBurstEnds = 456 / kTickMs;
constexpr uint8_t kOffSettles = 600 / kTickMs;
constexpr uint8_t kSettles = 2000 / kTickMs;

/// What single clicks are adjusting (kDimming, kPosition or kLastBoard), or one of these.
constexpr uint8_t kRunning = 0;
constexpr uint8_t kOff = 1;

/// A click's reset keeps the first two, and start() sets the rest.
HAL_KEPT struct State {
  uint8_t activity;
  uint8_t clicks;
  uint8_t quiet;
  bool stored;
  uint16_t last_frame;
} state;
Button button;

bool adjusting(const State& s) { return s.activity > kOff; }

bool is_missing(uint8_t pattern) {
  return pattern == kUserPattern && user_pattern::frame_count() == 0;
}

/// Each full round of patterns moves to the next style.
void next_pattern() {
  if (is_missing(advance(kPattern))) advance(kPattern);
  if (get(kPattern) == 0) advance(kStyle);
}

uint8_t previous_pattern() {
  const uint8_t pattern = (get(kPattern) != 0 ? get(kPattern) : kPatterns) - 1;
  return is_missing(pattern) ? pattern - 1 : pattern;
}

[[gnu::noinline]] void use_stored_brightness() {
  display::set_brightness(display::kBrightnessSteps - get(kDimming));
}

/// Gives the LEDs to the stored mode, or shows what the clicks have come to.
void show() {
  if (idle()) return modes::resume();
  modes::suspend();
  use_stored_brightness();
  State& s = hal::near(state);
  uint8_t bar = s.clicks;
  uint8_t dot = 0;
  if (s.clicks > 8) {  // The bar is full, so count again from one end.
    bar = s.clicks - 8;
    dot = 8;
  }
  if (s.activity == kDimming) bar = display::brightness();
  if (s.activity == kPosition) dot = get(kPosition) + 1;
  if (s.activity == kLastBoard) bar = get(kLastBoard) + 1;
  display::show_gauge(bar * display::kLedWidth, static_cast<int8_t>(dot - 1) * display::kLedWidth);
}

void click() {
  State& s = hal::near(state);
  if (s.activity == kDimming) {
    set(kDimming, (get(kDimming) - 1) & (display::kBrightnessSteps - 1));
  } else if (adjusting(s)) {
    advance(static_cast<Choice>(s.activity));
  } else if (s.clicks < 15) {
    ++s.clicks;
  }
  show();
}

/// The click table.
void end_burst(State& s) {
  const uint8_t count = s.clicks;
  s.clicks = 0;
  if (s.activity == kOff) {
    s.activity = kRunning;
  } else if (count == 1) {
    const uint8_t mode = get(kMode);
    if (mode == kSweepMode) next_pattern();
    if (mode == kMeterMode) advance(kView);
  } else if (count == 2) {
    advance(kMode);
  } else if (count == 4) {
    s.activity = kOff;
  } else if (count <= 6) {
    static_assert(kPosition == 5 && kLastBoard == 6, "these are their numbers of clicks");
    s.activity = count == 3 ? static_cast<uint8_t>(kDimming) : count;
    s.quiet = 0;
  } else if (count == 10) {
    user_pattern::reset();
  }
  show();
}

enum Key : uint8_t {
  kKeyPower = 12,
  kKeyStyle = 13,
  kKeyBrighter = 16,
  kKeyDimmer = 17,
  kKeyNext = 32,
  kKeyPrevious = 33,
};

/// The key table.
void press(State& s, uint8_t key) {
  if (key == kKeyPower) {
    s.activity = s.activity == kOff ? kRunning : kOff;
    s.clicks = 0;
    return show();
  }
  if (!idle()) return;
  if (key == kKeyBrighter || key == kKeyDimmer) {
    const uint8_t dimming = get(kDimming) + (key == kKeyDimmer ? 1 : -1);
    if (dimming < display::kBrightnessSteps) set(kDimming, dimming);
    return use_stored_brightness();
  }
  if (key == kKeyStyle) return display::set_style(static_cast<protocol::Style>(advance(kStyle)));

  if (key == kKeyNext) {
    next_pattern();
  } else if (key == kKeyPrevious) {
    set(kPattern, previous_pattern());
  } else if (key <= 9 && (key != 0 || user_pattern::frame_count() != 0)) {
    set(kPattern, key != 0 ? key - 1 : kUserPattern);
  } else {
    return;
  }
  set(kMode, kSweepMode);
  modes::resume();
}

}  // namespace

void start(bool after_click) {
  State& s = hal::near(state);
  s.stored = false;
  s.last_frame = 0;
  if (after_click && (s.activity <= kOff || (s.activity >= kDimming && s.activity <= kLastBoard))) {
    s.quiet = hal::system::kStartUpMs / kTickMs;
    return click();
  }
  s.activity = kRunning;
  s.clicks = 0;
  s.quiet = kSettles;
  show();
}

[[gnu::noinline]] void tick() {
  State& s = hal::near(state);
  const bool high = hal::system::button_high();
  if (hal::near(button).feed(high)) click();
  if (button.pressed()) s.quiet = 0;

  s.stored = false;
  if (s.quiet == kSettles) {
    s.stored = store();
    return;
  }
  ++s.quiet;
  if (s.quiet == kBurstEnds && s.clicks != 0) end_burst(s);
  if (s.quiet == kOffSettles && s.activity == kOff) s.quiet = kSettles;
  if (s.quiet == kSettles && adjusting(s)) {
    s.activity = kRunning;
    show();
  }
}

void take_key(protocol::Rc5Frame frame) {
  State& s = hal::near(state);
  const uint8_t key = frame.key();
  const bool repeats = key == kKeyBrighter || key == kKeyDimmer;
  const uint8_t quiet = s.quiet;
  s.quiet = 0;
  s.stored = false;
  if (frame.bits == s.last_frame && quiet < kKeyReleased && !repeats) return;
  s.last_frame = frame.bits;
  press(s, key);
}

bool idle() { return (state.activity | state.clicks) == 0; }

bool off() { return state.activity == kOff; }

bool settled() { return state.stored; }

// Only a click or a key ends "off", and neither minds a slow waking.
void power_down() {
  using hal::system::Waking;
  hal::system::power_down(button.high(), off() ? Waking::kSlow : Waking::kQuick);
}

}  // namespace controls
}  // namespace firmware
