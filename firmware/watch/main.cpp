// The HDSP-2000 wristwatch.
#include "firmware/runtime/keypad.hpp"
#include "firmware/runtime/loop.hpp"
#include "firmware/watch/face.hpp"
#include "firmware/watch/glance.hpp"
#include "firmware/watch/menu.hpp"
#include "firmware/watch/settings.hpp"
#include "firmware/watch/stopwatch.hpp"
#include "firmware/watch/timekeeper.hpp"
#include "hal/api/buttons.hpp"
#include "hal/api/standby.hpp"
#include "hal/api/system.hpp"

namespace firmware {
namespace watch {
namespace {

constexpr uint8_t kTicksForEachReading = 3;

uint8_t skipped_ms;
bool tick_due;
uint8_t ticks_to_reading;
bool saving;

/// Call in a pause. The first picture is drawn while the display's supply starts.
[[gnu::noinline]] void wake() {
  glance::begin();
  timekeeper::talk();
  hal::characters::warm_up();
  hal::characters::resume();
  timekeeper::update();
  glance::tick(0xFF);
}

/// The buttons and the RTC share the display's pins, so they are read in the gap between frames.
/// Everything else waits until the display has them back.
void tick_in_pause() {
  hal::characters::show(face::columns());
  hal::characters::set_brightness(glance::brightness());
  const bool previewing = menu::preview();
  if (glance::over() && !saving && !previewing) {
    hal::standby::sleep();
    return wake();
  }
  const uint8_t buttons = hal::buttons::read();
  const bool reading = ticks_to_reading == 0;
  if (reading) timekeeper::talk();
  hal::characters::resume();

  ticks_to_reading = reading ? kTicksForEachReading - 1 : ticks_to_reading - 1;
  if (reading) timekeeper::update();
  glance::tick(buttons);
}

struct Jobs {
  static void take_input() {
    if (!tick_due || !hal::characters::pause()) return;
    tick_due = false;
    tick_in_pause();
    hal::system::feed_watchdog();
  }

  static void count_millisecond(uint16_t /*ms_us*/) {
    tick_due = true;
    skipped_ms = 0;
  }

  static bool skip_millisecond(uint16_t /*ms_us*/) { return ++skipped_ms != Keypad::kPollMs; }
  static void give_output() { saving = settings::keep_saving(); }
  static void rest(uint16_t /*now_us*/, uint16_t next_ms_us) { hal::system::idle(next_ms_us); }
};

}  // namespace
}  // namespace watch
}  // namespace firmware

int main() {
  using namespace firmware::watch;
  const bool kept = hal::system::start();
  hal::clock::start();
  hal::characters::start(kept);
  if (!kept) stopwatch::reset();
  const bool first_start = !settings::load();
  const bool just_flashed = first_start && hal::standby::reset_by_programmer();
  if (first_start && !just_flashed) settings::save();
  timekeeper::start(just_flashed);
  hal::system::run();
  wake();
  firmware::run_loop(Jobs{});
}
