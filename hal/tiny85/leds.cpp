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

/// The count at which to light an LED, for this many steps of light before the slot ends.
uint8_t compare_time_for(uint8_t steps) {
  constexpr uint8_t kInterruptUs = 2;
  const uint8_t light_us = steps - steps / 32;  // A slot has 256 steps, and gives 251 us.
  return static_cast<uint8_t>(256 - light_us - kInterruptUs);
}

constexpr uint8_t kSlotInWiring = 32;

/// An LED's own slot in the top three bits, over its pin.
constexpr uint8_t wiring(uint8_t led) {
  uint8_t slot = board::lights_when_high(led) ? 0 : 1;
  for (uint8_t pin = 1; pin < board::led_mask(led); pin <<= 1) {
    if ((board::kLedPins & pin) != 0) slot += 2;
  }
  return slot * kSlotInWiring + board::led_mask(led);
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

// Lights the slot's own LED. Budget: 19 cycles, all masked.
//
//   if (the slot is even) PORTB |= late_pin;
//   DDRB |= late_pin;
ISR(TIMER0_COMPA_vect, HAL_BARE) {
  // clang-format off
  asm volatile(
      "in   " REG_SPARE_HIGH ", __SREG__   \n"
      "in   " REG_SPARE ", %[port]         \n"
      "sbrc " REG_NEXT_WRAPS ", 0          \n"
      "or   " REG_SPARE "," REG_LATE_PIN " \n"
      "out  %[port], " REG_SPARE "         \n"
      "in   " REG_SPARE ", %[ddr]          \n"
      "or   " REG_SPARE "," REG_LATE_PIN " \n"
      "out  %[ddr], " REG_SPARE "          \n"
      "out  __SREG__, " REG_SPARE_HIGH "   \n"
      "reti                                \n"
      :
      : [port] "I"(_SFR_IO_ADDR(PORTB)), [ddr] "I"(_SFR_IO_ADDR(DDRB)));
  // clang-format on
}

// clang-format off

// An edge can keep this interrupt waiting for longer than a lap. So it turns itself off meanwhile, or
// the next overflow would nest inside it, and so on until the stack ran out.
//
//   DDRB = resting_ddr;
//   disable the overflow and the compare match;
//   sei();
//   wraps = next_wraps++;  // Before any edge can be stamped: sei lets one more instruction run.
HAL_PART end_slot_and_let_edges_in() {
  asm volatile(
      "    in   " REG_SPARE ", %[resting]         \n"
      "    out  %[ddr], " REG_SPARE "             \n"
      "    push r30                               \n"
      "    in   " REG_SCAN_SREG ", __SREG__       \n"
      "    in   r30, %[timer_mask]                \n"
      "    cbr  r30, (%[overflow] | %[compare])   \n"
      "    out  %[timer_mask], r30                \n"
      "    mov  r30, " REG_NEXT_WRAPS "           \n"
      "    sei                                    \n"
      "    mov  " REG_WRAPS "," REG_NEXT_WRAPS "  \n"
      "    inc  " REG_NEXT_WRAPS "                \n"
      "    push r31                               \n"
      :: [resting] "I"(_SFR_IO_ADDR(RESTING_DDR)), [ddr] "I"(_SFR_IO_ADDR(DDRB)),
         [timer_mask] "I"(_SFR_IO_ADDR(TIMSK)), [overflow] "M"(_BV(TOIE0)),
         [compare] "M"(_BV(OCIE0A)));
}

//   slot = wraps % 8;  OCR0A = slot's late_at;  clear its flag;
//   pins = slot's pins;  late_pin = slot's late pin;
//   if (TCNT0 > OCR0A) { pins |= late_pin;  late_pin = 0; }  // Edges have held us up.
HAL_PART look_up_slot() {
  asm volatile(
      "    andi r30, 7                            \n"
      "    ldi  r31, hi8(%[schedule])             \n"
      "    subi r30, lo8(-(%[schedule]))          \n"
      "    ldd  " REG_LATE_PIN ", Z + %[late_at]  \n"
      "    out  %[compare_at], " REG_LATE_PIN "   \n"
      "    ldi  r31, %[compare]                   \n"
      "    out  %[timer_flags], r31               \n"
      "    in   r31, %[count]                     \n"
      "    cp   " REG_LATE_PIN ", r31             \n"
      "    ldi  r31, hi8(%[schedule])             \n"
      "    ldd  " REG_LATE_PIN ", Z + %[late_pin] \n"
      "    ld   r30, Z                            \n"
      "    brsh 1f                                \n"
      "    or   r30, " REG_LATE_PIN "             \n"
      "    clr  " REG_LATE_PIN "                  \n"
      :: [schedule] "i"(hal::schedule), [late_at] "I"(hal::kLateAt),
         [compare_at] "I"(_SFR_IO_ADDR(OCR0A)), [compare] "M"(_BV(OCIE0A)),
         [timer_flags] "I"(_SFR_IO_ADDR(TIFR)), [late_pin] "I"(hal::kLatePin),
         [count] "I"(_SFR_IO_ADDR(TCNT0)));
}

// Pins float while their level changes, and only those about to go high get a pull-up. So no step on
// the way lights a dark LED.
//
//   locked { PORTB's LED pins = the slot is even ? pins : 0;  DDRB = resting_ddr | pins; }
HAL_PART drive_pins() {
  asm volatile(
      "1:  cli                                    \n"
      "    in   r31, %[port]                      \n"
      "    cbr  r31, %[leds]                      \n"
      "    sbrc " REG_NEXT_WRAPS ", 0             \n"
      "    or   r31, r30                          \n"
      "    out  %[port], r31                      \n"
      "    in   r31, %[resting]                   \n"
      "    or   r30, r31                          \n"
      "    sei                                    \n"
      "    out  %[ddr], r30                       \n"
      :: [resting] "I"(_SFR_IO_ADDR(RESTING_DDR)), [ddr] "I"(_SFR_IO_ADDR(DDRB)),
         [port] "I"(_SFR_IO_ADDR(PORTB)), [leds] "M"(hal::board::kLedPins));
}

//   cli();
//   enable the overflow, and the compare match if (late_pin);
HAL_PART turn_interrupts_back_on() {
  asm volatile(
      "    tst  " REG_LATE_PIN "                  \n"
      "    pop  r31                               \n"
      "    cli                                    \n"
      "    in   r30, %[timer_mask]                \n"
      "    breq 2f                                \n"
      "    sbr  r30, %[compare]                   \n"
      "2:  sbr  r30, %[overflow]                  \n"
      "    out  %[timer_mask], r30                \n"
      "    out  __SREG__, " REG_SCAN_SREG "       \n"
      "    pop  r30                               \n"
      "    reti                                   \n"
      :: [timer_mask] "I"(_SFR_IO_ADDR(TIMSK)), [compare] "M"(_BV(OCIE0A)),
         [overflow] "M"(_BV(TOIE0)));
}

// clang-format on

// Counts the lap and changes slot. Budget: 66 cycles in every 2,048, masked for 17 at a time.
// Compiled C++ needs about twice that, and this is most of the time for which a sweep is awake.
ISR(TIMER0_OVF_vect, HAL_BARE) {
  end_slot_and_let_edges_in();
  look_up_slot();
  drive_pins();
  turn_interrupts_back_on();
}
static_assert(OCIE0A == OCF0A, "one mask serves for both");

namespace hal {
namespace leds {

void start() {
  DIDR0 = board::kLedPins;  // A floating pin sits at half the supply, where an input draws current.
}

void set(uint8_t led, uint16_t duty) {
  const uint8_t wired = from_flash(kWiring.of_led[led]);
  const uint8_t pin = wired % kSlotInWiring;
  uint8_t slot = wired / kSlotInWiring;

  // The top two bits count whole slots, and the next eight are steps of its own.
  const auto coarse = static_cast<uint8_t>(duty >> 8);
  uint8_t whole_slots = coarse / 64;
  auto steps = static_cast<uint8_t>(static_cast<uint16_t>(duty << 2) >> 8);
  if (coarse == 0xFF) {
    ++whole_slots;
    steps = 0;
  }
  volatile uint8_t* own = low_ram(schedule, slot);
  if (steps != 0) own[kLateAt] = compare_time_for(steps);
  own[kLatePin] = steps != 0 ? pin : 0;

  // Its four slots are every other one, and its own comes last.
  for (uint8_t left = kSlots / 2; left != 0; --left) {
    slot = static_cast<uint8_t>(slot + 2) % kSlots;
    volatile uint8_t& pins = *low_ram(schedule, slot);
    const uint8_t before = pins;
    uint8_t driven = before | pin;
    if (static_cast<int8_t>(--whole_slots) < 0) {
      if (driven != before) return;  // It was dark in this slot, and so in the rest.
      driven ^= pin;
    }
    pins = driven;
  }
}

}  // namespace leds
}  // namespace hal
