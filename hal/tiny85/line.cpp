#include "hal/api/line.hpp"

#include "hal/tiny85/data_pin.hpp"
#include "hal/tiny85/registers.hpp"

namespace hal {
namespace line {
namespace {

constexpr uint8_t kUnitsInABit = 4;
constexpr uint8_t kDataUnits = 16 * kUnitsInABit;
constexpr uint8_t kStartUnits = 8;

uint16_t bits_left;  ///< From the top.
uint8_t units_left;
uint8_t unit_us;

/// Units count down, so those of a bit are 3, 2, 1 and 0. The start bit is as long as two bits.
[[gnu::always_inline]] inline void prepare_next_unit() {
  OCR0B += unit_us;
  const uint8_t unit = --units_left;
  if (unit % kUnitsInABit == 3) {
    FLAGS |= _BV(kLowComesNext);
  } else if (unit > kDataUnits) {
    return;
  } else if (unit % kUnitsInABit == 1) {
    bits_left <<= 1;
  } else if (unit % kUnitsInABit == 0 || (bits_left & 0x8000) == 0) {
    FLAGS &= ~_BV(kLowComesNext);
  }
}

[[gnu::noinline]] void begin(uint16_t word, uint8_t units, uint8_t microseconds_each) {
  bits_left = word;
  units_left = units;
  unit_us = microseconds_each;
  FLAGS &= ~_BV(kLowComesNext);  // A unit of rest comes first, and ends any word before.
  data_pin::begin_sending();
}

}  // namespace

using namespace data_pin;

void pull_low() { drive_low(); }
void release() { stop_driving(); }

void send(uint16_t word) { begin(word, kStartUnits + kDataUnits, kUnitUs); }
void answer(uint16_t word) { begin(word, kDataUnits, kAnswerUnitUs); }

bool sending() { return data_pin::sending(); }

void stop_sending() {
  {
    const InterruptLock lock;
    TIMSK &= ~_BV(OCIE0B);
  }
  stop_driving();
}

// Budget: masked for 55 cycles at a time. The pin changes first, so that every edge is equally
// late, and the scan may come in while the next unit is worked out.
ISR(TIMER0_COMPB_vect) {
  TIMSK &= ~_BV(OCIE0B);
  if (((PINB ^ DDRB) & board::kDataMask) == 0) {  // High though driven, or low though not.
    FLAGS |= _BV(kPulsesLost);
  } else if (units_left != 0) {
    if (bit_is_set(FLAGS, kLowComesNext)) {
      drive_low();
    } else {
      pull_up();
    }
    sei();
    prepare_next_unit();
    cli();
    TIMSK |= _BV(OCIE0B);
    return;
  }
  pull_up();
  PCMSK |= board::kDataMask;
}

}  // namespace line
}  // namespace hal
