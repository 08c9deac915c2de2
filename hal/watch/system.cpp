#include "hal/api/system.hpp"

#include "hal/api/standby.hpp"
#include "hal/tiny85/power.hpp"
#include "hal/watch/board.hpp"
#include "hal/watch/interrupted.hpp"

namespace hal {

volatile bool interrupted;

namespace {

constexpr uint16_t kRunning = 0x3A7C;
HAL_KEPT uint16_t mark;

uint8_t reset_causes;

bool first_button_up() { return (PINB & board::kSense) != 0; }

}  // namespace

// Only connecting the cell resets the rest of the board, so what is kept outlives any other reset.
bool system::start() {
  CLKPR = _BV(CLKPCE);
  CLKPR = 0;
  reset_causes = MCUSR;
  if ((reset_causes & _BV(PORF)) != 0) mark = 0;
  MCUSR = 0;
  set_watchdog(kWatchdogOn);
  ACSR = _BV(ACD);
  PRR = _BV(PRTIM1) | _BV(PRUSI);
  PCMSK = board::kSense;
  return mark == kRunning;
}

void system::run() {
  mark = kRunning;
  sei();
}

void system::feed_watchdog() { wdt_reset(); }

// The timer interrupts at least every 2 ms. The chance to pause the display is much shorter than
// that, so a frame that has ended since the loop looked must not be slept through.
void system::idle(uint16_t /*until_us*/) {
  MCUCR = _BV(SE);
  cli();
  if (!interrupted) {
    sei();  // No interrupt comes between this and the next instruction.
    sleep_cpu();
  }
  interrupted = false;
  sei();
}

bool standby::reset_by_programmer() { return (reset_causes & _BV(EXTRF)) != 0; }

// Letting go of a stuck button wakes the chip too, and it goes back to sleep.
void standby::sleep() {
  cli();
  set_watchdog(0);
  TIMSK = 0;  // A lap that is due would end the sleep.
  GIFR = _BV(PCIF);
  GIMSK = _BV(PCIE);
  for (bool was_up = first_button_up();;) {
    sleep_in(kPowerDown | _BV(BODS));
    cli();
    const bool up = first_button_up();
    if (was_up && !up) break;
    was_up = up;
  }
  GIMSK = 0;
  TIMSK = _BV(TOIE0);
  set_watchdog(kWatchdogOn);
  sei();
}

}  // namespace hal

EMPTY_INTERRUPT(PCINT0_vect)
