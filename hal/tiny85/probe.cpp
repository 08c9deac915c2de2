#include "hal/api/probe.hpp"

#include <avr/io.h>
#include <util/delay_basic.h>

namespace hal {
namespace probe {

void flash(uint8_t mask, bool high) {
  constexpr uint16_t kHalfMsTurns = 1000;
  const uint8_t levels = high ? mask : 0;
  PORTB = levels;
  DDRB = mask;
  _delay_loop_1(2);
  if ((PINB & mask) != levels) DDRB = 0;
  _delay_loop_2(kHalfMsTurns);
  DDRB = 0;
  PORTB = 0;
  _delay_loop_2(kHalfMsTurns);
}

}  // namespace probe
}  // namespace hal
