#include "hal/api/sampler.hpp"

#include "hal/tiny85/pins.hpp"
#include "hal/tiny85/registers.hpp"

namespace hal {
namespace sampler {
namespace {

/// After an edge the line must stay put for this many reads, 7 cycles apart, or it was a spike.
constexpr uint8_t kSettlingReads = 3;

__attribute__((used)) uint16_t bit_time;  ///< In 256ths of a microsecond.
__attribute__((used)) void* destination;

}  // namespace

void disarm() { FLAGS &= ~_BV(kSampling); }

void arm(uint8_t nine_bits_us, void* inbox) {
  if (nine_bits_us == 0) {
    disarm();
  } else if (bit_is_clear(FLAGS, kSampling) && !line_stirring()) {
    bit_time = 57U * nine_bits_us / 2;
    destination = inbox;
    asm volatile("" ::: "memory");
    FLAGS |= _BV(kSampling);
  }
}

// clang-format off

// r25:r24 is `middle`, the time of the next sample, and r27:r26 is `bit_time`.
//
//   if (the line has moved again) goto spoil;
//   DDRB = 0;
//   middle = now * 256 + bit_time / 2 - 128;  // Half a tick early, since we can only be late.
//   level = line;
HAL_PART begin_byte() {
  asm volatile(
      "    in   " REG_SPARE_HIGH ", __SREG__ \n"
      "    push r24                          \n"
      "    push r25                          \n"
      "    push r26                          \n"
      "    in   r24, %[edge_flags]           \n"
      "    push r27                          \n"
      "    push r30                          \n"  // r30 is `level`.
      "    push r31                          \n"  // r31 counts down the settling.
      "    sbrc r24, %[edge]                 \n"
      "    rjmp .Lspoil                      \n"
      "    ldi  r31, 0                       \n"
      "    out  %[ddr], r31                  \n"
      "    lds  r26, %[bit_time]             \n"
      "    lds  r27, %[bit_time] + 1         \n"
      "    movw r24, r26                     \n"
      "    lsr  r25                          \n"
      "    ror  r24                          \n"
      "    add  r25, " REG_NOW "             \n"
      "    subi r24, 128                     \n"
      "    sbci r25, 0                       \n"
      "    ldi  r30, 0x80                    \n"
      "    mov  " REG_SPARE ", r30           \n"  // The byte, behind a one that marks its end.
      "    in   r30, %[pins]                 \n"
      :: [edge_flags] "I"(_SFR_IO_ADDR(GIFR)), [edge] "I"(PCIF), [ddr] "I"(_SFR_IO_ADDR(DDRB)),
         [bit_time] "i"(&bit_time), [pins] "I"(_SFR_IO_ADDR(PINB)));
}

//   for (8 bits) {
//     middle += bit_time;
//     while (TCNT0 has not reached middle / 256) {
//       if (line == level) continue;
//       level = line;
//       middle += this edge is over half a bit before it ? -256 : 256;  // Keeps us in step.
//       if (it does not settle there) goto spoil;
//     }
//     shift in level;
//   }
HAL_PART sample_eight_bits() {
  asm volatile(
      ".Lnext_bit:\n"
      "    add  r24, r26                     \n"
      "    adc  r25, r27                     \n"
      ".Lsettle:\n"
      "    dec  r31                          \n"
      "    brmi .Lcheck_time                 \n"
      "    in   " REG_NOW ", %[pins]         \n"
      "    eor  " REG_NOW ", r30             \n"
      "    sbrs " REG_NOW ", %[data]         \n"
      "    rjmp .Lsettle                     \n"
      "    rjmp .Lspoil                      \n"
      ".Ledge:\n"
      "    in   r31, %[count]                \n"
      "    sub  r31, r25                     \n"
      "    lsl  r31                          \n"
      "    add  r31, r27                     \n"
      "    dec  r25                          \n"
      "    sbrs r31, 7                       \n"
      "    subi r25, -2                      \n"
      "    com  r30                          \n"
      "    ldi  r31, %[settling]             \n"
      "    rjmp .Lsettle                     \n"
      ".Lwatch:\n"
      "    in   " REG_NOW ", %[pins]         \n"
      "    eor  " REG_NOW ", r30             \n"
      "    sbrc " REG_NOW ", %[data]         \n"
      "    rjmp .Ledge                       \n"
      ".Lcheck_time:\n"
      "    in   " REG_NOW ", %[count]        \n"
      "    sub  " REG_NOW ", r25             \n"
      "    brmi .Lwatch                      \n"
      "    bst  r30, %[data]                 \n"
      "    lsr  " REG_SPARE "                \n"
      "    bld  " REG_SPARE ", 7             \n"
      "    brcc .Lnext_bit                   \n"
      :: [pins] "I"(_SFR_IO_ADDR(PINB)), [data] "I"(board::kDataPin),
         [count] "I"(_SFR_IO_ADDR(TCNT0)), [settling] "M"(kSettlingReads));
}

//   if (inbox.size >= kCapacity) goto spoil;
//   if (inbox.bytes[inbox.size] != byte) inbox.repeats = false;
//   inbox.bytes[inbox.size++] = byte;
HAL_PART store_byte() {
  asm volatile(
      "    lds  r30, %[inbox]                \n"
      "    lds  r31, %[inbox] + 1            \n"
      "    add  r24, r26                     \n"
      "    adc  r25, r27                     \n"
      "    ld   r24, Z                       \n"
      "    cpi  r24, %[capacity]             \n"
      "    brsh .Lspoil                      \n"
      "    movw r26, r30                     \n"
      "    subi r24, -1                      \n"
      "    st   X+, r24                      \n"
      "    add  r26, r24                     \n"
      "    ldi  r24, 0                       \n"
      "    adc  r27, r24                     \n"
      "    ld   " REG_NOW ", X               \n"
      "    cpse " REG_NOW "," REG_SPARE "    \n"
      "    std  Z + %[repeats], r24          \n"
      "    st   X, " REG_SPARE "             \n"
      "    pop  r31                          \n"
      "    pop  r30                          \n"
      "    pop  r27                          \n"
      "    pop  r26                          \n"
      :: [inbox] "i"(&destination), [capacity] "M"(+kCapacity), [repeats] "I"(kRepeats));
}

//   if (the line is not high within 2 us of the middle of the stop bit) goto spoil;
HAL_PART check_stop_bit() {
  asm volatile(
      "    ldi  r24, 1 << %[edge]            \n"
      "    subi r25, 2                       \n"
      ".Lstop_bit:\n"
      "    in   " REG_NOW ", %[count]        \n"
      "    sub  " REG_NOW ", r25             \n"
      "    brmi .Lstop_bit                   \n"
      "    sbrc " REG_NOW ", 2               \n"
      "    rjmp .Lspoil_late                 \n"
      "    sbis %[pins], %[data]             \n"
      "    rjmp .Lstop_bit                   \n"
      "    out  %[edge_flags], r24           \n"
      :: [edge] "I"(PCIF), [count] "I"(_SFR_IO_ADDR(TCNT0)), [pins] "I"(_SFR_IO_ADDR(PINB)),
         [data] "I"(board::kDataPin), [edge_flags] "I"(_SFR_IO_ADDR(GIFR)));
}

// It waits with every register already restored. So a start bit that comes just as it stops waiting
// is timed no later than one that comes at any other moment.
//
//   line_low = false;  pulses_lost = true;
//   if (the line falls within 150 us) { forget that edge;  goto the edge interrupt; }
//   return;
HAL_PART await_next_byte() {
  asm volatile(
      "    subi r25, -150                    \n"
      "    out  __SREG__, " REG_SPARE_HIGH " \n"
      "    movw " REG_SPARE ", r24           \n"  // The edge's flag, and when to stop waiting.
      "    pop  r25                          \n"
      "    pop  r24                          \n"
      "    cbi  %[flags], %[line_low]        \n"
      "    sbi  %[flags], %[lost]            \n"
      ".Lwait:\n"
      "    sbis %[pins], %[data]             \n"
      "    rjmp .Lnext_byte                  \n"
      "    in   " REG_NOW ", %[count]        \n"
      "    cpse " REG_NOW "," REG_SPARE_HIGH "\n"
      "    rjmp .Lwait                       \n"
      "    reti                              \n"
      ".Lnext_byte:\n"
      "    out  %[edge_flags], " REG_SPARE " \n"
      "    rjmp __vector_2                   \n"
      :: [flags] "I"(_SFR_IO_ADDR(FLAGS)), [line_low] "I"(kLineLow), [lost] "I"(kPulsesLost),
         [pins] "I"(_SFR_IO_ADDR(PINB)), [data] "I"(board::kDataPin),
         [count] "I"(_SFR_IO_ADDR(TCNT0)), [edge_flags] "I"(_SFR_IO_ADDR(GIFR)));
}

//   inbox.size = kSpoiled;  sampling = false;
HAL_PART spoil() {
  asm volatile(
      ".Lspoil:\n"
      "    pop  r31                          \n"
      "    pop  r30                          \n"
      "    pop  r27                          \n"
      "    pop  r26                          \n"
      ".Lspoil_late:\n"
      "    movw r24, r30                     \n"
      "    ldi  r30, %[spoiled]              \n"
      "    mov  " REG_SPARE ", r30           \n"
      "    lds  r30, %[inbox]                \n"
      "    lds  r31, %[inbox] + 1            \n"
      "    st   Z, " REG_SPARE "             \n"
      "    movw r30, r24                     \n"
      "    cbi  %[flags], %[sampling]        \n"
      "    pop  r25                          \n"
      "    pop  r24                          \n"
      "    out  __SREG__, " REG_SPARE_HIGH " \n"
      "    reti                              \n"
      :: [spoiled] "M"(+kSpoiled), [inbox] "i"(&destination), [flags] "I"(_SFR_IO_ADDR(FLAGS)),
         [sampling] "I"(kSampling));
}

// clang-format on

// The edge interrupt jumps here. At 115200 baud on a slow clock the first sample is due 93 cycles
// after the edge, which is sooner than compiled C++ can be ready.
// NOLINTNEXTLINE(bugprone-reserved-identifier): avr-gcc requires the prefix.
ISR(__vector_sample_bytes, HAL_BARE) {
  begin_byte();
  sample_eight_bits();
  store_byte();
  check_stop_bit();
  await_next_byte();
  spoil();
}
static_assert(kSize == 0 && kBytes == 2, "the byte's place is worked out from these");

}  // namespace sampler
}  // namespace hal
