// The ATtiny85's timed sequences for its watchdog and its deepest sleep. Private to hal/.
#pragma once

#include <avr/cpufunc.h>
#include <avr/interrupt.h>
#include <avr/sleep.h>
#include <avr/wdt.h>

namespace hal {

constexpr uint8_t kWatchdogOn = _BV(WDE) | _BV(WDP2) | _BV(WDP0);  ///< For 0.5 s.
constexpr uint8_t kPowerDown = _BV(SE) | _BV(SM1);

/// With interrupts masked: the second write must come within four cycles of the first.
[[gnu::noinline]] static inline void set_watchdog(uint8_t setting) {
  wdt_reset();
  WDTCR = _BV(WDCE) | _BV(WDE);
  WDTCR = setting;
}

/// Call with interrupts masked, and they are enabled afterwards. `mode` may include BODS.
[[gnu::always_inline]] inline void sleep_in(uint8_t mode) {
  // BODS is unlocked by BODSE, and then lasts for three cycles. Older chips ignore both.
  MCUCR = _BV(BODS) | _BV(BODSE);
  MCUCR = mode;
  sei();
  sleep_cpu();
  _NOP();
}

}  // namespace hal
