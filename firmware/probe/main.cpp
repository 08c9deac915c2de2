// probe.hex: makes each LED blink its own number for the SWEEPER_LEDS build option.
#include "hal/api/probe.hpp"
#include "hal/api/system.hpp"

namespace {

constexpr uint8_t kDrives = 10;

void hold(uint8_t pins, bool high, uint16_t duration_ms) {
  for (; duration_ms != 0; --duration_ms) {
    hal::system::feed_watchdog();
    hal::probe::flash(pins, high);
  }
}

}  // namespace

int main() {
  hal::system::start();
  for (;;) {
    for (uint8_t drive = 1; drive <= kDrives; ++drive) {
      for (uint8_t blink = 0; blink != drive; ++blink) {
        hold(1 << (drive - 1) / 2, drive % 2 == 1, 200);
        hold(0, false, 300);
      }
      hold(0, false, 1000);
    }
  }
}
