#include "hal/line.hpp"

#include "hal/board.hpp"
#include "hal/near.hpp"
#include "hal/registers.hpp"

namespace hal {
namespace line {
namespace {

struct State {
  const uint8_t* cell;
  uint8_t units_left;
} state;

}  // namespace

// In this order, the scan cannot undo either of them.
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

void pull_low() { drive_low(); }
void release() { stop_driving(); }

void send(const uint8_t* cells) {
  PCMSK &= ~board::kDataMask;
  state = {cells, 1};
  const InterruptLock lock;
  OCR0B = TCNT0 + 8;
  TIFR = _BV(OCF0B);
  TIMSK |= _BV(OCIE0B);
}

bool sending() { return bit_is_set(TIMSK, OCIE0B); }

void stop_sending() {
  {
    const InterruptLock lock;
    TIMSK &= ~_BV(OCIE0B);
  }
  stop_driving();
}

// Budget: 80 cycles a unit, all masked. No edge is being timed meanwhile.
ISR(TIMER0_COMPB_vect) {
  OCR0B += kUnitUs;
  if (((PINB ^ DDRB) & board::kDataMask) == 0) {  // High though driven, or low though not.
    FLAGS |= _BV(kPulsesLost);
  } else {
    State& s = near(state);
    if (--s.units_left != 0) return;
    if ((DDRB & board::kDataMask) != 0) {
      const uint8_t* cell = s.cell++;
      s.units_left = *cell % 16;
      return pull_up();
    }
    s.units_left = *s.cell / 16;
    if (s.units_left != 0) return drive_low();
  }
  pull_up();
  TIMSK &= ~_BV(OCIE0B);
  PCMSK |= board::kDataMask;
}

}  // namespace line
}  // namespace hal
