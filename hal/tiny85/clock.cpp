#include "hal/api/clock.hpp"

#include <avr/cpufunc.h>

#include "hal/tiny85/registers.hpp"

namespace hal {
namespace clock {

void start() {
  asm volatile("clr " REG_WRAPS "\n clr " REG_NEXT_WRAPS "\n inc " REG_NEXT_WRAPS);
  TCCR0B = _BV(CS01);
  TIMSK = _BV(TOIE0);
}

uint16_t now_us() {
  for (;;) {
    const uint8_t wraps = timer_wraps();
    const uint8_t count = TCNT0;
    _NOP();  // Lets in an overflow that came with the read.
    if (wraps == timer_wraps()) return static_cast<uint16_t>(wraps << 8 | count);
  }
}

}  // namespace clock
}  // namespace hal
