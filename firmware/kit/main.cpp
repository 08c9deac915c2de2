// sweeper.hex and gauge.hex: the jobs that the kit gives the main loop.
#include "firmware/kit/input/alarm.hpp"
#include "firmware/kit/input/commands.hpp"
#include "firmware/kit/input/controls.hpp"
#include "firmware/kit/input/receiver.hpp"
#include "firmware/kit/light/display.hpp"
#include "firmware/kit/modes/chain.hpp"
#include "firmware/kit/modes/meter.hpp"
#include "firmware/kit/modes/modes.hpp"
#include "firmware/kit/modes/player.hpp"
#include "firmware/kit/modes/range.hpp"
#include "firmware/kit/storage/saving.hpp"
#include "firmware/kit/storage/settings.hpp"
#include "firmware/kit/storage/user_pattern.hpp"
#include "firmware/runtime/loop.hpp"
#include "firmware/runtime/tick.hpp"
#include "hal/api/clock.hpp"
#include "hal/api/edges.hpp"
#include "hal/api/eeprom.hpp"
#include "hal/api/leds.hpp"
#include "hal/api/line.hpp"
#include "hal/api/system.hpp"

namespace firmware {
namespace {

void start() {
  const bool after_click = hal::system::start();
  user_pattern::load();
  settings::load(after_click);
  hal::clock::start();
  hal::leds::start();
  hal::edges::start();
  if (!after_click) range::forget_clicks();
  controls::start(after_click);
  hal::system::run();
}

/// Acts on a pattern record that has just been stored.
[[gnu::noinline]] void adopt_user_pattern() {
  settings::follow_user_pattern();
  if (!controls::idle()) return;
  if (user_pattern::was_reset()) return modes::resume();

  // A sender that repeats for ever must not keep restarting its pattern.
  const bool playing_it = player::playing_user_pattern() && user_pattern::frame_count() != 0;
  if (!playing_it) modes::start();
}

void keep_saving() {
  const bool had_adc = saving::busy();
  if (saving::step()) adopt_user_pattern();
  if (had_adc && !saving::busy()) meter::reclaim_adc();
  display::warn(controls::off() ? 0 : saving::warning());
}

void count_millisecond(uint16_t ms_us) {
  player::count_millisecond();
  keep_saving();
  if (!is_tick(ms_us)) return;
  controls::tick();
  if (chain::tick(modes::commanded()) && !player::about_to_step()) chain::remind();
  alarm::tick();
  display::tick();
  hal::system::feed_watchdog();
}

/// Counts a millisecond in advance, if nothing is due in it, so that it need not be woken for.
bool skip_millisecond(uint16_t ms_us) {
  return !is_tick(ms_us) && !hal::edges::was_active() && saving::idle() &&
         player::skip_millisecond();
}

bool nothing_to_do() {
  // A flat battery must not keep the board from switching off. Its save waits in RAM.
  const bool done = saving::stalled()
                        ? controls::off()
                        : controls::settled() && !user_pattern::saving() && !saving::busy();
  return done && !player::playing() && display::dark() && !alarm::counting() &&
         hal::eeprom::ready();
}

struct Jobs {
  void take_input() {
    receiving = receiver::poll();
    commands::step();
    if (meter::running() && !saving::busy()) meter::step();
  }

  static void count_millisecond(uint16_t ms_us) { firmware::count_millisecond(ms_us); }
  static bool skip_millisecond(uint16_t ms_us) { return firmware::skip_millisecond(ms_us); }

  void give_output() {
    chain::step();
    // If a word ends after this, the next must not wait for a long sleep.
    sending = hal::line::sending();
    while (display::stale()) {
      display::draw();
      if (hal::edges::waiting()) break;
    }
  }

  void rest(uint16_t now_us, uint16_t next_ms_us) const {
    if (receiving) return;
    if (meter::running() || sending) {
      next_ms_us = now_us;
    } else if (!hal::edges::was_active() && nothing_to_do()) {
      return controls::power_down();
    }
    hal::system::idle(next_ms_us);
  }

  bool receiving;
  bool sending;
};

}  // namespace
}  // namespace firmware

int main() {
  firmware::start();
  firmware::run_loop(firmware::Jobs{});
}
