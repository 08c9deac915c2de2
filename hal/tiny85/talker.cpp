#include "hal/api/talker.hpp"

#include "hal/near.hpp"
#include "hal/tiny85/data_pin.hpp"
#include "hal/tiny85/registers.hpp"

namespace hal {
namespace {

constexpr uint8_t kBreakBits = 15;
constexpr uint8_t kDelimiterBits = 2;

struct State {
  uint16_t bit_time;  ///< In 256ths of a microsecond.
  uint8_t fraction;
  uint8_t bits_left;
  uint16_t levels;  ///< The next is bit 0.
  uint8_t bytes_left;
  const uint8_t* next;
} state;

}  // namespace

// Budget: a bit lasts 125 cycles at 57600 baud on a slow clock.
ISR(TIMER0_COMPB_vect) {
  State& s = near(state);
  if ((s.levels & 1) != 0) {
    data_pin::pull_up();
  } else {
    data_pin::drive_low();
  }
  const uint16_t due = (OCR0B << 8 | s.fraction) + s.bit_time;
  OCR0B = due >> 8;
  s.fraction = static_cast<uint8_t>(due);

  s.levels = s.levels >> 1 | 0x8000;
  if (--s.bits_left != 0) return;
  if (s.bytes_left-- != 0) {
    s.levels = 0x200 | *s.next++ << 1;
    s.bits_left = 10;
  } else {
    TIMSK &= ~_BV(OCIE0B);
    PCMSK |= board::kDataMask;
  }
}

void talker::send(const uint8_t* bytes, uint8_t count, uint16_t nine_bits_us) {
  // 256 / 9 is 28 and four ninths.
  state = {static_cast<uint16_t>(nine_bits_us * 28 + nine_bits_us * 4 / 9),
           0,
           kBreakBits + kDelimiterBits,
           1U << kBreakBits,
           count,
           bytes};
  data_pin::begin_sending();
}

bool talker::sending() { return data_pin::sending(); }

}  // namespace hal
