// What both senders do to the data pin. Each pin change is in an order that the scan cannot undo.
#pragma once

#include "hal/tiny85/pins.hpp"
#include "hal/tiny85/registers.hpp"

namespace hal {
namespace data_pin {

[[gnu::always_inline]] inline void drive_low() {
  PORTB &= ~board::kDataMask;
  RESTING_DDR |= board::kDataMask;
  DDRB |= board::kDataMask;
}

[[gnu::always_inline]] inline void stop_driving() {
  RESTING_DDR &= ~board::kDataMask;
  DDRB &= ~board::kDataMask;
}

[[gnu::always_inline]] inline void pull_up() {
  stop_driving();
  PORTB |= board::kDataMask;
}

/// Stops queueing edges, and has TIMER0_COMPB come in a moment.
[[gnu::always_inline]] inline void begin_sending() {
  PCMSK &= ~board::kDataMask;
  const InterruptLock lock;
  OCR0B = TCNT0 + 8;
  TIFR = _BV(OCF0B);
  TIMSK |= _BV(OCIE0B);
}

inline bool sending() { return bit_is_set(TIMSK, OCIE0B); }

}  // namespace data_pin
}  // namespace hal
