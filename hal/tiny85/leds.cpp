// The scan. Each lap of Timer0 is a slot of 256 us, and slots alternate between the LEDs that light
// on a high pin and those that light on a low one. So an LED has four slots in a frame of eight.
// It is lit for the whole of up to three, and for the end of the fourth, which is its own:
//
//     slot        0   1   2   3   4   5   6   7
//     LED 1, 40 % __##....####....____....____....
//     LED 2, 10 % ....___#....____....____....____
//
// One compare match a slot is enough for that, and an LED that is fully on or off needs none.
#include "hal/api/leds.hpp"

#include "hal/flash.hpp"
#include "hal/tiny85/pins.hpp"
#include "hal/tiny85/registers.hpp"

namespace hal {
namespace {

constexpr uint8_t kSlots = 8;

/// For each slot: the pins driven throughout, the pin driven for its end (or 0), and from when.
enum Row : uint8_t { kPins = 0, kLatePin = kSlots, kLateAt = 2 * kSlots };
HAL_LOW_RAM uint8_t schedule[3 * kSlots];

/// An LED's own slot in the top three bits, over its pin.
constexpr uint8_t wiring(uint8_t led) {
  uint8_t slot = board::lights_when_high(led) ? 0 : 1;
  for (uint8_t pin = 1; pin < board::led_mask(led); pin <<= 1) {
    if ((board::kLedPins & pin) != 0) slot += 2;
  }
  return slot << 5 | board::led_mask(led);
}

struct WiringTable {
  uint8_t of_led[board::kLedCount];
};

constexpr WiringTable wiring_table() {
  WiringTable table{};
  for (uint8_t led = 0; led < board::kLedCount; ++led) table.of_led[led] = wiring(led);
  return table;
}

/// The tool and the playground find this table in an image, and patch it for another pin map.
const WiringTable kWiring HAL_FLASH = wiring_table();

}  // namespace
}  // namespace hal

// Lights the slot's own LED. Budget: 18 cycles, all masked.
//
//   PORTB |= late_port;
//   DDRB |= late_ddr;
ISR(TIMER0_COMPA_vect, ISR_NAKED) {
  // clang-format off
  asm volatile(
      "in   " REG_SPARE_HIGH ", __SREG__   \n"
      "in   " REG_SPARE ", %[port]         \n"
      "or   " REG_SPARE "," REG_LATE_PORT "\n"
      "out  %[port], " REG_SPARE "         \n"
      "in   " REG_SPARE ", %[ddr]          \n"
      "or   " REG_SPARE "," REG_LATE_DDR " \n"
      "out  __SREG__, " REG_SPARE_HIGH "   \n"
      "out  %[ddr], " REG_SPARE "          \n"
      "reti                                \n"
      :
      : [port] "I"(_SFR_IO_ADDR(PORTB)), [ddr] "I"(_SFR_IO_ADDR(DDRB)));
  // clang-format on
}

// Counts the lap and changes slot. Budget: 85 cycles in every 2,048, masked for 17 at a time. In
// C++ it took 120, and the default sweep kept the chip awake for over a tenth of the time.
//
// It lets edges in, and an edge can keep it waiting for longer than a lap. So it turns itself off
// meanwhile, or the next overflow would nest inside it, and so on until the stack ran out.
//
//   DDRB = resting_ddr;
//   disable the overflow and the compare match;
//   unlocked {
//     wraps = next_wraps++;  // Before any edge can be stamped: sei lets one more instruction run.
//     slot = wraps % 8;  high = slot is even;  pins = slot's pins;  late_ddr = slot's late pin;
//     OCR0A = slot's late_at;  clear its flag;
//     if (TCNT0 > OCR0A) { pins |= late_ddr;  late_ddr = 0; }  // Edges have held us up.
//     // Pins float while their level changes, and only those about to go high get a pull-up.
//     // So no step on the way lights a dark LED.
//     locked { DDRB = resting_ddr;  PORTB's LED pins = high ? pins : 0;  DDRB |= pins; }
//     late_port = high ? late_ddr : 0;
//   }
//   enable the overflow, and the compare match if (late_ddr);
ISR(TIMER0_OVF_vect, ISR_NAKED) {
  // clang-format off
  asm volatile(
      "    in   " REG_SPARE ", %[resting]         \n"
      "    out  %[ddr], " REG_SPARE "             \n"
      "    push r24                               \n"
      "    in   " REG_SPARE ", __SREG__           \n"
      "    in   r24, %[timer_mask]                \n"
      "    cbr  r24, (%[overflow] | %[compare])   \n"
      "    out  %[timer_mask], r24                \n"
      "    mov  r24, " REG_SPARE "                \n"
      "    sei                                    \n"
      "    mov  " REG_WRAPS "," REG_NEXT_WRAPS "  \n"
      "    inc  " REG_NEXT_WRAPS "                \n"
      "    push r24                               \n"
      "    push r30                               \n"
      "    push r31                               \n"

      "    mov  r30, " REG_WRAPS "                \n"
      "    bst  r30, 0                            \n"
      "    andi r30, 7                            \n"
      "    ldi  r31, %[schedule]                  \n"
      "    add  r30, r31                          \n"
      "    ldi  r31, 0                            \n"
      "    ldd  " REG_LATE_PORT ", Z + %[late_at] \n"
      "    out  %[compare_at], " REG_LATE_PORT "  \n"
      "    ldi  r24, %[compare]                   \n"
      "    out  %[timer_flags], r24               \n"
      "    ld   r24, Z                            \n"
      "    ldd  " REG_LATE_DDR ", Z + %[late_pin] \n"
      "    in   r30, %[count]                     \n"
      "    cp   " REG_LATE_PORT ", r30            \n"
      "    brsh 1f                                \n"
      "    or   r24, " REG_LATE_DDR "             \n"
      "    clr  " REG_LATE_DDR "                  \n"

      "1:  cli                                    \n"
      "    in   " REG_SPARE ", %[resting]         \n"
      "    out  %[ddr], " REG_SPARE "             \n"
      "    in   r30, %[port]                      \n"
      "    cbr  r30, %[leds]                      \n"
      "    brts 2f                                \n"
      "    or   r30, r24                          \n"
      "2:  out  %[port], r30                      \n"
      "    or   r24, " REG_SPARE "                \n"
      "    sei                                    \n"
      "    out  %[ddr], r24                       \n"
      "    mov  " REG_LATE_PORT "," REG_LATE_DDR "\n"
      "    brtc 3f                                \n"
      "    clr  " REG_LATE_PORT "                 \n"

      "3:  tst  " REG_LATE_DDR "                  \n"
      "    pop  r31                               \n"
      "    pop  r30                               \n"
      "    pop  r24                               \n"
      "    cli                                    \n"
      "    mov  " REG_SPARE ", r24                \n"
      "    in   r24, %[timer_mask]                \n"
      "    breq 4f                                \n"
      "    sbr  r24, %[compare]                   \n"
      "4:  sbr  r24, %[overflow]                  \n"
      "    out  %[timer_mask], r24                \n"
      "    out  __SREG__, " REG_SPARE "           \n"
      "    pop  r24                               \n"
      "    reti                                   \n"
      :
      : [resting] "I"(_SFR_IO_ADDR(RESTING_DDR)), [ddr] "I"(_SFR_IO_ADDR(DDRB)),
        [port] "I"(_SFR_IO_ADDR(PORTB)), [leds] "M"(hal::board::kLedPins),
        [count] "I"(_SFR_IO_ADDR(TCNT0)), [compare_at] "I"(_SFR_IO_ADDR(OCR0A)),
        [timer_mask] "I"(_SFR_IO_ADDR(TIMSK)), [timer_flags] "I"(_SFR_IO_ADDR(TIFR)),
        [overflow] "M"(_BV(TOIE0)), [compare] "M"(_BV(OCIE0A)), [schedule] "i"(hal::schedule),
        [late_pin] "I"(hal::kLatePin), [late_at] "I"(hal::kLateAt));
  // clang-format on
}
static_assert(OCIE0A == OCF0A, "one mask serves for both");

namespace hal {
namespace leds {

void start() {
  DIDR0 = board::kLedPins;  // A floating pin sits at half the supply, where an input draws current.
}

void set(uint8_t led, uint8_t duty) {
  const uint8_t wired = from_flash(kWiring.of_led[led]);
  const uint8_t pin = wired & 0x1F;
  uint8_t slot = wired / 32;

  // A whole slot gives 249 us of light, so each of the 64 steps within one is 3.875 us.
  uint8_t whole_slots = duty / 64;
  uint8_t steps = duty % 64;
  if (duty == 255) {
    ++whole_slots;
    steps = 0;
  }
  volatile uint8_t* own = low_ram(schedule, slot);
  if (steps != 0) own[kLateAt] = static_cast<uint8_t>(steps / 8 - 4 * steps - 2);
  own[kLatePin] = steps != 0 ? pin : 0;

  for (uint8_t left = 4; left != 0; --left) {
    slot = static_cast<uint8_t>(slot + 2) % kSlots;
    volatile uint8_t& pins = *low_ram(schedule, slot);
    uint8_t driven = pins | pin;
    if (static_cast<int8_t>(--whole_slots) < 0) driven ^= pin;
    pins = driven;
  }
}

}  // namespace leds
}  // namespace hal
