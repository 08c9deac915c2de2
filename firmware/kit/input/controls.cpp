#include "firmware/kit/input/controls.hpp"

#include "firmware/kit/light/display.hpp"
#include "firmware/kit/modes/flags.hpp"
#include "firmware/kit/modes/modes.hpp"
#include "firmware/kit/modes/range.hpp"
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
using flags::Settled;

// Times since the last click or key. A burst allows 400 ms on a fast clock.
constexpr uint8_t kKeyReleased = 352 / kTickMs;
constexpr uint8_t kBurstEnds = 456 / kTickMs;
constexpr uint8_t kOffSettles = 600 / kTickMs;
constexpr uint8_t kSettles = 2000 / kTickMs;

constexpr uint8_t kMostClicks = 15;

enum Activity : uint8_t { kRunning, kOff, kAdjusting };

/// A click's reset keeps the first three, and start() sets the last.
HAL_KEPT struct State {
  Activity activity;
  Choice adjusted;  ///< What single clicks step, while adjusting.
  uint8_t clicks;
  uint8_t quiet;
} state;
Button button;

/// Both count LEDs, and 0 is none.
void show_bar_and_dot(uint8_t bar, uint8_t dot) {
  display::show_gauge(bar * display::kLedWidth, static_cast<int8_t>(dot - 1) * display::kLedWidth);
}

/// Gives the LEDs to the stored mode, or shows what the clicks have come to.
void show() {
  if (idle()) return modes::resume();
  modes::suspend();
  modes::use_stored_brightness();
  State& s = hal::near(state);
  uint8_t bar = s.clicks;
  uint8_t dot = 0;
  if (s.activity == kAdjusting) {
    const uint8_t counted_from_one = get(s.adjusted) + 1;
    if (s.adjusted == kDimming) bar = display::brightness();
    if (s.adjusted == kPosition) dot = counted_from_one;
    if (s.adjusted == kLastBoard) bar = counted_from_one;
    if (s.adjusted == kSpeed) bar = static_cast<uint8_t>(get(kSpeed) - kSlowestSpeed) % kSpeeds + 1;
  } else if (s.clicks > 8) {  // The bar is full, so count again from one end.
    bar = s.clicks - 8;
    dot = 8;
  }
  show_bar_and_dot(bar, dot);
}

void click() {
  State& s = hal::near(state);
  if (s.activity != kAdjusting) {
    if (s.clicks < kMostClicks) ++s.clicks;
  } else if (s.adjusted == kDimming) {
    set(kDimming, (get(kDimming) - 1) & (display::kBrightnessSteps - 1));
  } else {
    advance(s.adjusted);
  }
  show();
}

void begin_adjusting(State& s, Choice choice) {
  s.activity = kAdjusting;
  s.adjusted = choice;
  s.quiet = 0;
}

/// The click table.
void obey_clicks(State& s, uint8_t count) {
  if (count == 1 && get(kMode) == kSweepMode) modes::choose_next_pattern();
  if (count == 1 && get(kMode) == kMeterMode) advance(kView);
  if (count == 2) advance(kMode);
  if (count == 3) begin_adjusting(s, kDimming);
  if (count == 4) s.activity = kOff;
  if (count == 5) begin_adjusting(s, kPosition);
  if (count == 6) begin_adjusting(s, kLastBoard);
  if (count == 7) begin_adjusting(s, kSpeed);
  if (count == 8) range::begin_clicks();
  if (count == 10) user_pattern::reset();
}

void end_burst(State& s) {
  if (s.activity == kOff) {
    s.activity = kRunning;
  } else if (!range::take_clicks(s.clicks)) {
    obey_clicks(s, s.clicks);
  }
  s.clicks = 0;
  show();
}

}  // namespace

void start(bool after_click) {
  State& s = hal::near(state);
  if (after_click) {
    s.quiet = hal::system::kStartUpMs / kTickMs;
    return click();
  }
  s.activity = kRunning;
  s.adjusted = kDimming;
  s.clicks = 0;
  s.quiet = kSettles;
  show();
}

void tick() {
  State& s = hal::near(state);
  const bool high = hal::system::button_high();
  if (hal::near(button).feed(high)) click();
  if (button.pressed()) s.quiet = 0;

  Settled::clear();
  if (s.quiet == kSettles) {
    if (store()) Settled::set();
    return;
  }
  ++s.quiet;
  if (s.quiet == kBurstEnds && s.clicks != 0) end_burst(s);
  if (s.quiet == kOffSettles && s.activity == kOff) s.quiet = kSettles;
  if (s.quiet == kSettles && s.activity == kAdjusting) {
    s.activity = kRunning;
    show();
  }
}

bool note_key() {
  State& s = hal::near(state);
  const bool may_be_held = s.quiet < kKeyReleased;
  s.quiet = 0;
  Settled::clear();
  return may_be_held;
}

void switch_off_or_on() {
  State& s = hal::near(state);
  s.activity = s.activity == kOff ? kRunning : kOff;
  s.clicks = 0;
  show();
}

bool idle() { return (state.activity | state.clicks) == 0; }

bool off() { return state.activity == kOff; }

bool settled() { return Settled::is_set(); }

// Only a click or a key ends "off", and neither minds a slow waking.
void power_down() {
  using hal::system::Waking;
  hal::system::power_down(button.high(), off() ? Waking::kSlow : Waking::kQuick);
}

}  // namespace controls
}  // namespace firmware
