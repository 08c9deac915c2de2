#include "hal/api/edges.hpp"

#include "hal/api/clock.hpp"
#include "hal/tiny85/pins.hpp"
#include "hal/tiny85/registers.hpp"

namespace {

struct Stamps {
  uint16_t fell_us;
  uint16_t rose_us;
};

constexpr uint8_t kQueueLength = 16;
constexpr uint8_t kQueueBytes = kQueueLength * sizeof(Stamps);
constexpr uint16_t kLongestUs = 48000;

HAL_LOW_RAM Stamps queue[kQueueLength];

uint16_t last_rise_us;

uint16_t fell_us() {
  uint16_t time = 0;
  asm volatile("movw %0, " REG_FELL : "=r"(time));
  return time;
}

}  // namespace

// clang-format off

//   now = TCNT0;
//   if (the overflow is pending) goto overflow_pending;
HAL_PART stamp_edge() {
  asm volatile(
      "    in   " REG_NOW ", %[count]           \n"
      "    in   " REG_SPARE ", %[timer_flags]   \n"
      "    sbrc " REG_SPARE ", %[overflow]      \n"
      "    rjmp .Loverflow_pending              \n"
      :: [count] "I"(_SFR_IO_ADDR(TCNT0)), [timer_flags] "I"(_SFR_IO_ADDR(TIFR)),
         [overflow] "I"(TOV0));
}

//   if (line is high) goto rose;
//   if (!line_low) fell = {now, wraps};
//   line_low = true;
//   if (sampling) goto the sampler;
HAL_PART note_fall() {
  asm volatile(
      ".Lstamped:\n"
      "    sbic %[pins], %[data]                \n"
      "    rjmp .Lrose                          \n"
      "    sbis %[flags], %[line_low]           \n"
      "    movw " REG_FELL "," REG_NOW "        \n"
      "    sbi  %[flags], %[line_low]           \n"
      "    sbis %[flags], %[sampling]           \n"
      "    reti                                 \n"
      "    rjmp __vector_sample_bytes           \n"
      :: [pins] "I"(_SFR_IO_ADDR(PINB)), [data] "I"(hal::board::kDataPin),
         [flags] "I"(_SFR_IO_ADDR(FLAGS)), [line_low] "I"(hal::kLineLow),
         [sampling] "I"(hal::kSampling));
}

//   if (!line_low) return;  // It was a spike, over before we looked.
//   line_low = false;
//   *head = {fell, {now, wraps}};
//   if (the slot after head == tail) goto overwhelmed;
//   head = that slot;
HAL_PART queue_pulse() {
  asm volatile(
      ".Lrose:\n"
      "    sbis %[flags], %[line_low]           \n"
      "    reti                                 \n"
      "    cbi  %[flags], %[line_low]           \n"
      "    movw " REG_SPARE ", r30              \n"
      "    mov  r30, " REG_HEAD "               \n"
      "    ldi  r31, 0                          \n"
      "    st   Z+, " REG_FELL "                \n"
      "    st   Z+, " REG_FELL_HIGH "           \n"
      "    st   Z+, " REG_NOW "                 \n"
      "    st   Z+, " REG_WRAPS "               \n"
      "    ldi  r31, %[queue] + %[bytes]        \n"
      "    cpse r30, r31                        \n"
      "    rjmp .Lcheck_room                    \n"
      "    ldi  r30, %[queue]                   \n"
      ".Lcheck_room:\n"
      "    in   r31, %[tail]                    \n"
      "    cpse r30, r31                        \n"
      "    rjmp .Lqueued                        \n"
      "    movw r30, " REG_SPARE "              \n"
      "    rjmp .Loverwhelmed                   \n"
      ".Lqueued:\n"
      "    mov  " REG_HEAD ", r30               \n"
      "    movw r30, " REG_SPARE "              \n"
      "    reti                                 \n"
      :: [flags] "I"(_SFR_IO_ADDR(FLAGS)), [line_low] "I"(hal::kLineLow), [queue] "i"(queue),
         [bytes] "n"(kQueueBytes), [tail] "I"(_SFR_IO_ADDR(QUEUE_TAIL)));
}

//   if (now < 128) wraps = next_wraps;
//   if (now < 128 || now >= 192 || sampling) goto stamped;
//   // Otherwise edges have kept the scan out for half a lap.
HAL_PART allow_for_overflow() {
  asm volatile(
      ".Loverflow_pending:\n"
      "    sbrs " REG_NOW ", 7                  \n"
      "    mov  " REG_WRAPS "," REG_NEXT_WRAPS "\n"
      "    sbrc " REG_NOW ", 7                  \n"
      "    sbrc " REG_NOW ", 6                  \n"
      "    rjmp .Lstamped                       \n"
      "    sbic %[flags], %[sampling]           \n"
      "    rjmp .Lstamped                       \n"
      :: [flags] "I"(_SFR_IO_ADDR(FLAGS)), [sampling] "I"(hal::kSampling));
}

//   stop listening;  line_low = false;  pulses_lost = true;
HAL_PART stop_listening() {
  asm volatile(
      ".Loverwhelmed:\n"
      "    cbi  %[listening], %[data]           \n"
      "    cbi  %[flags], %[line_low]           \n"
      "    sbi  %[flags], %[lost]               \n"
      "    reti                                 \n"
      :: [listening] "I"(_SFR_IO_ADDR(PCMSK)), [data] "I"(hal::board::kDataPin),
         [flags] "I"(_SFR_IO_ADDR(FLAGS)), [line_low] "I"(hal::kLineLow),
         [lost] "I"(hal::kPulsesLost));
}

// clang-format on

// Budget, with entry: usually 22 cycles for a fall and 40 for a rise, out of the 250 that a pulse
// can last at 57600 baud. The worst is 49, for a rise that meets an overflow. The compiler spends
// as much on saving registers. No instruction here changes SREG.
ISR(PCINT0_vect, HAL_BARE) {
  stamp_edge();
  note_fall();
  queue_pulse();
  allow_for_overflow();
  stop_listening();
}

namespace hal {
namespace edges {

void start() {
  asm volatile("mov " REG_HEAD ", %0" ::"r"(low_byte(queue)));
  QUEUE_TAIL = low_byte(queue);
  GIMSK = _BV(PCIE);
}

void listen(bool on) {
  if (on) {
    DIDR0 &= ~board::kDataMask;
    PORTB |= board::kDataMask;
    PCMSK |= board::kDataMask;
  } else {
    PCMSK &= ~board::kDataMask;
    PORTB &= ~board::kDataMask;
    DIDR0 |= board::kDataMask;  // An input draws current at an analogue level.
  }
}

bool waiting() { return queue_head() != QUEUE_TAIL; }

bool was_active() { return bit_is_set(FLAGS, kLineActive); }

bool active() {
  if (was_active()) return true;
  if (!waiting() && !line_stirring()) return false;
  FLAGS |= _BV(kLineActive);
  last_rise_us = clock::now_us() - (kLongestUs + 2000);
  return true;
}

bool pop(Pulse& pulse) {
  uint8_t tail = QUEUE_TAIL;
  if (queue_head() == tail) return false;
  const auto& stamps = *reinterpret_cast<const volatile Stamps*>(tail);
  const uint16_t fell = stamps.fell_us;
  const uint16_t rose = stamps.rose_us;

  // if ((tail += 4) == end of queue) tail = queue; the compiler would spill the end to the stack.
  asm("subi %0, -4 \n cpi %0, %1 + %2 \n brne 1f \n ldi %0, %1 \n 1:"
      : "+d"(tail)
      : "i"(queue), "n"(kQueueBytes));
  QUEUE_TAIL = tail;
  pulse.high_us = fell - last_rise_us;
  pulse.low_us = rose - fell;
  last_rise_us = rose;
  return true;
}

bool take_loss() {
  if (bit_is_clear(FLAGS, kPulsesLost) || waiting()) return false;
  last_rise_us = clock::now_us();
  FLAGS &= ~_BV(kPulsesLost);
  if ((PORTB & board::kDataMask) != 0) PCMSK |= board::kDataMask;  // Unless listen() said not to.
  return true;
}

uint16_t rest_us() {
  // In this order, an edge that arrives meanwhile can only make the answer 0.
  const uint16_t fell = fell_us();
  const uint16_t now = clock::now_us();
  if (bit_is_set(FLAGS, kLineLow)) {
    if (static_cast<uint16_t>(now - fell) > kLongestUs && fell == fell_us()) {
      FLAGS &= ~_BV(kLineLow);  // The rise will pass for a spike.
      FLAGS |= _BV(kPulsesLost);
    }
    return 0;
  }
  if (waiting() || bit_is_set(FLAGS, kPulsesLost)) return 0;
  const uint16_t rest = now - last_rise_us;
  if (rest > kLongestUs) FLAGS &= ~_BV(kLineActive);
  return rest;
}

}  // namespace edges
}  // namespace hal
