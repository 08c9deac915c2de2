// The one analogue pin, which the switch gives to the buttons or to the cell.
#include "hal/api/buttons.hpp"
#include "hal/api/standby.hpp"
#include "hal/watch/board.hpp"

namespace hal {
namespace {

/// It takes 200 us, and samples half way through, by when the switch has long settled.
[[gnu::noinline]] uint16_t convert() {
  ADMUX = board::kSenseChannel;
  ADCSRA = _BV(ADEN) | _BV(ADSC) | _BV(ADPS2) | _BV(ADPS1);
  loop_until_bit_is_clear(ADCSRA, ADSC);
  const uint16_t reading = ADC;
  ADCSRA = 0;
  return reading;
}

}  // namespace

uint8_t buttons::read() {
  const uint16_t reading = convert();
  if (reading < (board::kFirstButton + board::kSecondButton) / 2) return 0b11;
  return reading < (board::kSecondButton + 1023) / 2 ? 0b10 : 0;
}

uint8_t standby::charge_percent() {
  const uint16_t reading = convert();
  if (reading <= board::kFlatCell) return 0;
  if (reading >= board::kFullCell) return 100;
  constexpr uint16_t kSpan = board::kFullCell - board::kFlatCell;
  return ((reading - board::kFlatCell) * 100 + kSpan / 2) / kSpan;
}

}  // namespace hal
