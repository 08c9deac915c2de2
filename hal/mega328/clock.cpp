// Timer0 runs free, with a tick of 4 us.
#include "hal/api/clock.hpp"

#include "hal/avr/interrupt_lock.hpp"
#include "hal/mega328/time.hpp"

namespace hal {

volatile uint8_t laps;
volatile uint8_t quiet_laps = kLongestLaps;

void clock::start() {
  TCCR0B = _BV(CS01) | _BV(CS00);
  TIMSK0 = _BV(TOIE0);
}

uint16_t clock::now_us() {
  const InterruptLock lock;
  return masked_now_us();
}

}  // namespace hal

ISR(TIMER0_OVF_vect) {
  ++hal::laps;
  if (hal::quiet_laps != hal::kLongestLaps) ++hal::quiet_laps;
}
