#include "hal/api/system.hpp"

#include <avr/interrupt.h>
#include <avr/sleep.h>

namespace hal {
namespace system {

// A bootloader uses the RAM, so nothing is kept through a reset.
bool start() {
  MCUSR = 0;
  feed_watchdog();
  WDTCSR = _BV(WDCE) | _BV(WDE);  // The next write must come within four cycles.
  WDTCSR = _BV(WDE) | _BV(WDP2) | _BV(WDP0);
  ACSR = _BV(ACD);
  SMCR = _BV(SE);
  return false;
}

void run() { sei(); }

// Clang, which lints this, cannot read <avr/wdt.h> for this chip.
void feed_watchdog() { asm volatile("wdr"); }

// A timer interrupts at least every millisecond. While the ADC is on, a sleep would start it anew.
void idle(uint16_t /*until_us*/) {
  cli();
  if (bit_is_clear(ADCSRA, ADEN)) {
    sei();
    sleep_cpu();
  }
  sei();
}

}  // namespace system
}  // namespace hal
