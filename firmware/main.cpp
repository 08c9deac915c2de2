// sweeper.hex: the jobs that the kit gives the main loop.
#include "firmware/chain.hpp"
#include "firmware/commands.hpp"
#include "firmware/controls.hpp"
#include "firmware/display.hpp"
#include "firmware/loop.hpp"
#include "firmware/meter.hpp"
#include "firmware/modes.hpp"
#include "firmware/player.hpp"
#include "firmware/receiver.hpp"
#include "firmware/saving.hpp"
#include "firmware/settings.hpp"
#include "firmware/tick.hpp"
#include "firmware/user_pattern.hpp"
#include "hal/clock.hpp"
#include "hal/edges.hpp"
#include "hal/eeprom.hpp"
#include "hal/leds.hpp"
#include "hal/system.hpp"

namespace firmware {
namespace {

void start() {
  const bool after_click = hal::system::start();
  user_pattern::load();
  settings::load(after_click);
  hal::clock::start();
  hal::leds::start();
  hal::edges::start();
  controls::start(after_click);
  hal::system::run();
}

/// Acts on a pattern record that has just been stored.
void adopt_user_pattern() {
  settings::follow_user_pattern();
  if (!controls::idle()) return;
  if (user_pattern::was_reset()) return modes::resume();

  // A sender that repeats for ever must not keep restarting its pattern.
  const bool playing_it = player::playing_user_pattern() && user_pattern::frame_count() != 0;
  if (!playing_it) modes::start();
}

void count_millisecond() {
  static uint8_t elapsed_ms;
  player::count_millisecond();
  if (saving::step()) adopt_user_pattern();
  if (++elapsed_ms % kTickMs != 0) return;
  controls::tick();
  chain::tick();
  display::tick();
}

bool nothing_to_do() {
  // A flat battery must not keep the board from switching off. Its save waits in RAM.
  const bool done = saving::stalled()
                        ? controls::off()
                        : controls::settled() && !user_pattern::saving() && !saving::busy();
  return done && !player::playing() && display::dark() && hal::eeprom::ready();
}

struct Jobs {
  void take_input() {
    receiving = receiver::poll();
    commands::step();
    metering = meter::running();
    if (metering && !saving::busy()) meter::step();
  }

  static void count_millisecond() { firmware::count_millisecond(); }

  void give_output() {
    sending = chain::step();
    while (display::stale()) {
      display::draw();
      if (hal::edges::waiting()) break;
    }
  }

  void rest(uint16_t now_us, uint16_t next_ms_us) const {
    if (receiving) return;
    if (metering || sending || hal::edges::active()) {
      hal::system::idle(now_us);
    } else if (nothing_to_do()) {
      controls::power_down();
    } else {
      hal::system::idle(next_ms_us);
    }
  }

  bool receiving;
  bool metering;
  bool sending;
};

}  // namespace
}  // namespace firmware

int main() {
  firmware::start();
  firmware::run_loop(firmware::Jobs{});
}
