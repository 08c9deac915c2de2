// Timer0 runs free, with a tick of 8 us.
#include "hal/api/clock.hpp"

#include "hal/avr/interrupt_lock.hpp"
#include "hal/watch/interrupted.hpp"

namespace hal {
namespace clock {
namespace {

volatile uint8_t laps;

}  // namespace

void start() {
  TCCR0B = _BV(CS01) | _BV(CS00);
  TIMSK = _BV(TOIE0);
}

uint16_t now_us() {
  const InterruptLock lock;
  const uint8_t count = TCNT0;
  const bool lap_uncounted = bit_is_set(TIFR, TOV0) && count < 0x80;
  return static_cast<uint16_t>((laps + lap_uncounted) << 8 | count) * 8U;
}

}  // namespace clock
}  // namespace hal

ISR(TIMER0_OVF_vect) {
  hal::interrupted = true;
  ++hal::clock::laps;
}
