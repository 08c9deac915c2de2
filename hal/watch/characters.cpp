// Two HDSP-2000s, driven by clock and data alone. A counter lights a column at each 56th falling
// edge, for 36 to 120 us, and another moves on to the next column. So a column is one burst of 56
// bits, and all that is left to choose is the gaps between bursts.
#include "hal/api/characters.hpp"

#include <string.h>

#include "hal/api/system.hpp"
#include "hal/avr/interrupt_lock.hpp"
#include "hal/flash.hpp"
#include "hal/watch/board.hpp"
#include "hal/watch/interrupted.hpp"

namespace hal {
namespace characters {
namespace {

constexpr uint8_t kRows = 7;

constexpr uint8_t ticks(uint16_t us) { return us / 8; }

// The gap after each of the five bursts. A column is dimmed by whatever charge the one before has
// left in the timing capacitor, so no gap is under 400 us. After the fifth, the column counter
// takes up to 1.1 ms to reset itself.
// clang-format off
const uint8_t kGaps[kBrightest + 1][kColumnsEach] HAL_FLASH = {
    {ticks(1776), ticks(1776), ticks(1776), ticks(1776), ticks(1776)},  // 113 Hz
    {ticks(1320), ticks(1320), ticks(1320), ticks(1320), ticks(1600)},  // 145 Hz
    {ticks(920),  ticks(920),  ticks(920),  ticks(920),  ticks(1600)},  // 189 Hz
    {ticks(624),  ticks(624),  ticks(624),  ticks(624),  ticks(1600)},  // 244 Hz
    {ticks(432),  ticks(408),  ticks(408),  ticks(408),  ticks(1336)},  // 334 Hz
};
// clang-format on

// Waking takes three long gaps for the supply to start, and then blank bursts. A reset in mid-burst
// leaves the count of edges wrong, and that heals within seven.
constexpr uint8_t kBlankBursts = 2 * kColumnsEach;
constexpr uint8_t kSupplyGaps = 3;
constexpr uint8_t kSupplyGap = ticks(2000);

constexpr uint8_t kLongestPause = ticks(1150);

uint8_t picture[kCount * kColumnsEach];
const uint8_t* gaps;
uint8_t warming;
volatile bool frame_ended;

/// The display's own count is never reset, so ours must outlive a reset too.
HAL_KEPT volatile uint8_t column;

/// Ten cycles, which keeps under 1 MHz on the fastest clock.
[[gnu::always_inline]] inline void send_bit(bool lit) {
  constexpr uint8_t kResting = board::kSelect | board::kClock;
  PORTB = lit ? kResting | board::kData : kResting;
  PORTB &= ~board::kClock;
}

/// The bottom row of the rightmost character goes first.
[[gnu::always_inline]] inline void send_burst(uint8_t place, uint8_t mask) {
  const uint8_t next = place == kColumnsEach - 1 ? 0 : place + 1;
  const uint8_t* source = picture + sizeof picture + place;
  for (uint8_t left = kCount; left != 0; --left) {
    source -= kColumnsEach;
    uint8_t dots = *source & mask;
    for (uint8_t rows = kRows; rows != 0; --rows) {
      dots <<= 1;
      send_bit((dots & 0x80) != 0);
    }
  }
  column = next;  // A reset between the last edge and this would leave the columns rotated.
  PORTB |= board::kClock;
}

}  // namespace

void start(bool kept) {
  if (!kept || column >= kColumnsEach) column = 0;
  DDRB = board::kSelect | board::kData;
  set_brightness(0);
  warm_up();
}

bool pause() {
  const InterruptLock lock;
  if (!frame_ended || static_cast<uint8_t>(OCR0A - TCNT0) < kLongestPause) return false;
  TIMSK = _BV(TOIE0);

  // The clock stays high while the switch moves, or the line just selected would see an edge.
  PORTB = board::kClock;
  DDRB &= ~board::kClock;
  PORTB = 0;
  return true;
}

void resume() {
  PORTB = board::kClock;
  DDRB |= board::kClock;
  PORTB |= board::kSelect;

  // After a late pause the gaps count from now, so that none is cut short.
  const InterruptLock lock;
  if (bit_is_set(TIFR, OCF0A)) {
    OCR0A = TCNT0 + 2;
    TIFR = _BV(OCF0A);
  }
  TIMSK = _BV(TOIE0) | _BV(OCIE0A);
}

void show(const uint8_t* columns) { memcpy(picture, columns, sizeof picture); }

void set_brightness(uint8_t level) { gaps = kGaps[level]; }

void rotate() { column = kColumnsEach - 1; }

void warm_up() { warming = kSupplyGaps + kBlankBursts; }

}  // namespace characters
}  // namespace hal

// About 700 cycles, up to 1,670 times a second.
ISR(TIMER0_COMPA_vect) {
  using namespace hal::characters;
  hal::interrupted = true;
  frame_ended = false;
  const uint8_t mask = warming == 0 ? 0xFF : 0;
  if (warming != 0 && --warming >= kBlankBursts) {
    OCR0A += kSupplyGap;
    return;
  }
  const uint8_t place = column;
  OCR0A += hal::from_flash(gaps[place]);
  send_burst(place, mask);
  frame_ended = column == 0;
}
