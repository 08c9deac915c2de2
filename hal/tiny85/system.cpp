#include "hal/api/system.hpp"

#include "hal/tiny85/pins.hpp"
#include "hal/tiny85/power.hpp"
#include "hal/tiny85/registers.hpp"

namespace hal {
namespace system {
namespace {

constexpr uint8_t kButtonMask = _BV(PB5);  ///< The reset pin.

// A programmer also resets the chip by its pin, and may leave another program's data in RAM.
// That may be an older release, so this number changes whenever what is kept does.
constexpr uint16_t kRunning = 0x5EEB;
HAL_KEPT uint16_t mark;

}  // namespace

bool start() {
  CLKPR = _BV(CLKPCE);
  CLKPR = 0;
  if (MCUSR != _BV(EXTRF)) mark = 0;
  MCUSR = 0;
  set_watchdog(kWatchdogOn);
  ACSR = _BV(ACD);
  PRR = _BV(PRTIM1) | _BV(PRUSI);
  PORTB = kButtonMask;
  return mark == kRunning;
}

void run() {
  mark = kRunning;
  sei();
}

[[gnu::noinline]] bool button_high() { return (PINB & kButtonMask) != 0; }

void feed_watchdog() { wdt_reset(); }

void idle(uint16_t until_us) {
  constexpr int8_t kLapsInAMillisecond = 5;  // At most, counting those that it only touches.
  const uint8_t tail = QUEUE_TAIL;
  const uint8_t waking_lap = (until_us >> 8) + 1;
  MCUCR = _BV(SE);

  // Masking interrupts here would delay edges' timestamps. Without it, a pulse that is queued just
  // before the sleep waits for the next edge or the next lap, which is soon enough.
  while (queue_head() == tail && bit_is_clear(FLAGS, kPulsesLost)) {
    const auto laps_late = static_cast<int8_t>(timer_wraps() - waking_lap);
    if (laps_late >= 0) return;

    // Looking costs twice as much as waking. A wait of over a millisecond means that the line is
    // quiet, and its first pulse can stay in the queue for a few more edges or laps.
    if (laps_late < -kLapsInAMillisecond) {
      sleep_cpu();
      sleep_cpu();
      sleep_cpu();
    }
    sleep_cpu();
  }
}

void power_down(bool button_was_high, Waking waking) {
  const uint8_t mode = waking == Waking::kSlow ? kPowerDown | _BV(BODS) : kPowerDown;
  PCMSK |= kButtonMask;
  cli();
  DDRB = 0;
  PORTB &= ~board::kLedPins;
  set_watchdog(0);
  if (!line_stirring() && queue_head() == QUEUE_TAIL && button_high() == button_was_high) {
    sleep_in(mode);
  }
  cli();
  set_watchdog(kWatchdogOn);
  sei();
  PCMSK &= ~kButtonMask;
}

}  // namespace system
}  // namespace hal
