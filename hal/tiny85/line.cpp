#include "hal/api/line.hpp"

#include "hal/near.hpp"
#include "hal/tiny85/data_pin.hpp"
#include "hal/tiny85/registers.hpp"

namespace hal {
namespace line {
namespace {

struct State {
  const uint8_t* cell;
  uint8_t units_left;
} state;

}  // namespace

using namespace data_pin;

void pull_low() { drive_low(); }
void release() { stop_driving(); }

void send(const uint8_t* cells) {
  state = {cells, 1};
  begin_sending();
}

bool sending() { return data_pin::sending(); }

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
  end_sending();
}

}  // namespace line
}  // namespace hal
