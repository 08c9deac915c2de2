#include "hal/api/talker.hpp"

#include "hal/tiny85/data_pin.hpp"
#include "hal/tiny85/registers.hpp"

namespace hal {
namespace {

// A byte has one low bit, eight of data and a stop bit. The BREAK is the byte 0x80 after eight low
// bits, which makes 15 low and 2 high.
constexpr uint8_t kDataAndStopBits = 9;
constexpr uint8_t kBreakLeadBits = 8;
constexpr uint8_t kBreakByte = 0x80;

uint8_t bit_us;
uint8_t bit_256ths;  ///< Of a microsecond.
uint8_t fraction;
uint8_t bits_left;
uint8_t levels;  ///< The next is bit 0.
uint8_t bytes_left;
const uint8_t* next_byte;

[[gnu::always_inline]] inline void schedule_next_bit() {
  OCR0B += bit_us;
  fraction += bit_256ths;
  if (fraction < bit_256ths) ++OCR0B;
}

[[gnu::always_inline]] inline void prepare_next_bit() {
  if (--bits_left > kDataAndStopBits) return;
  if (bits_left != 0) {
    FLAGS |= _BV(kLowComesNext);
    if ((levels & 1) != 0) FLAGS &= ~_BV(kLowComesNext);
    levels = levels >> 1 | 0x80;
  } else if (bytes_left != 0) {
    --bytes_left;
    FLAGS |= _BV(kLowComesNext);
    levels = *next_byte++;
    bits_left = 1 + kDataAndStopBits;
  } else {
    TIMSK &= ~_BV(OCIE0B);
    PCMSK |= board::kDataMask;
  }
}

}  // namespace

// Budget: 110 cycles, of the 125 that a bit lasts at 57600 baud on a slow clock. The rest lets it
// catch up when the scan has made an edge late, so the arithmetic is kept to single bytes.
ISR(TIMER0_COMPB_vect) {
  if (bit_is_set(FLAGS, kLowComesNext)) {
    data_pin::drive_low();
  } else {
    data_pin::pull_up();
  }
  schedule_next_bit();
  prepare_next_bit();
}

void talker::send(const uint8_t* bytes, uint8_t count, uint16_t nine_bits_us) {
  // 256 / 9 is 28 and four ninths.
  const uint16_t bit_time = nine_bits_us * 28 + nine_bits_us * 4 / 9;
  bit_us = bit_time >> 8;
  bit_256ths = static_cast<uint8_t>(bit_time);
  fraction = 0;
  bits_left = kBreakLeadBits + kDataAndStopBits;
  levels = kBreakByte;
  bytes_left = count;
  next_byte = bytes;
  FLAGS |= _BV(kLowComesNext);
  data_pin::begin_sending();
}

bool talker::sending() { return data_pin::sending(); }

}  // namespace hal
