#include "hal/api/system.hpp"

#include <avr/interrupt.h>
#include <avr/sleep.h>
#include <avr/wdt.h>

namespace hal {
namespace system {

// A bootloader uses the RAM, so nothing is kept through a reset.
bool start() {
  MCUSR = 0;
  wdt_enable(WDTO_500MS);
  ACSR = _BV(ACD);
  SMCR = _BV(SE);
  return false;
}

void run() { sei(); }

void feed_watchdog() { wdt_reset(); }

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
