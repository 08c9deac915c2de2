// The 40 x 7 sign that needs no PC.
#include "firmware/marquee/controls.hpp"
#include "firmware/marquee/dimmer.hpp"
#include "firmware/marquee/instruments.hpp"
#include "firmware/marquee/library.hpp"
#include "firmware/marquee/menu.hpp"
#include "firmware/marquee/screen.hpp"
#include "firmware/marquee/server.hpp"
#include "firmware/marquee/settings.hpp"
#include "firmware/marquee/show.hpp"
#include "firmware/runtime/keypad.hpp"
#include "firmware/runtime/loop.hpp"
#include "hal/api/buttons.hpp"
#include "hal/api/matrix.hpp"
#include "hal/api/pulses.hpp"
#include "hal/api/system.hpp"
#include "hal/api/thermometers.hpp"

namespace firmware {
namespace marquee {
namespace {

constexpr uint8_t kTickMs = 10;
constexpr uint8_t kClockMs = 60;
constexpr uint16_t kRoundMs = 960;  ///< A multiple of every job's period.

uint8_t skipped_ms;
uint16_t round_ms;

void step_screen() {
  if (menu::is_open()) {
    menu::step();
  } else {
    show::step();
  }
  dimmer::step(menu::brightness());
}

[[gnu::noinline]] void tick() {
  if (round_ms == 0) instruments::read_thermometers();
  if (round_ms % kClockMs == 0) instruments::read_clock();
  if (round_ms % Keypad::kPollMs == 0) controls::poll_buttons();
  if (round_ms % screen::kStepMs == kTickMs) step_screen();  // In a tick without the clock.
  if (library::tick(settings::now.message)) show::restart();
  server::tick();
  round_ms = (round_ms + kTickMs) % kRoundMs;
  if (hal::matrix::take_frame_end()) hal::system::feed_watchdog();
}

struct Jobs {
  static void take_input() { controls::listen_to_remote(); }

  static void count_millisecond(uint16_t /*ms_us*/) {
    tick();
    skipped_ms = 0;
  }

  static bool skip_millisecond(uint16_t /*ms_us*/) { return ++skipped_ms != kTickMs; }

  static void give_output() {
    server::step();
    settings::step();
  }

  static void rest(uint16_t /*now_us*/, uint16_t next_ms_us) { hal::system::idle(next_ms_us); }
};

}  // namespace
}  // namespace marquee
}  // namespace firmware

int main() {
  using namespace firmware::marquee;
  hal::system::start();
  hal::thermometers::start();
  hal::matrix::start();
  hal::buttons::start();
  hal::edges::start();
  settings::load();
  server::start();
  hal::clock::start();
  hal::system::run();
  firmware::run_loop(Jobs{});
}
