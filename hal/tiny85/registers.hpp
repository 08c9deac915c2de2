// State that the interrupts keep in registers, to save the cycles of loading and saving it.
// The build reserves r2 to r11 with -ffixed. Private to hal/.
#pragma once

#include <avr/interrupt.h>
#include <avr/io.h>
#include <stdint.h>

#include "hal/avr/interrupt_lock.hpp"

#define REG_NOW "r2"    // With r3, the time of the latest edge.
#define REG_WRAPS "r3"  // Timer0's overflows: the high byte of the time.
#define REG_SPARE "r4"  // With r5, scratch while interrupts are masked.
#define REG_SPARE_HIGH "r5"
#define REG_NEXT_WRAPS "r6"  // REG_WRAPS after the next overflow.
#define REG_HEAD "r7"        // The address at which the next pulse is queued.
#define REG_FELL "r8"        // With r9, the time of the latest falling edge.
#define REG_FELL_HIGH "r9"
#define REG_SCAN_SREG "r10"  // SREG, while the scan's interrupt lets others in.
#define REG_LATE_PIN "r11"   // The pin that the compare match drives.

// DDRB with every LED off.
#define RESTING_DDR GPIOR2

// The address of the oldest queued pulse.
#define QUEUE_TAIL GPIOR1

// Bits that one instruction tests or changes, without touching SREG.
#define FLAGS GPIOR0

// An interrupt with no prologue. Clang, which only lints this, allows no calls in one, even to
// parts.
#ifdef __clang__
#define HAL_BARE
#else
#define HAL_BARE ISR_NAKED
#endif

// A named part of an interrupt that is written in assembly. The parts run on into each other.
#define HAL_PART [[gnu::always_inline]] static inline void

// Plain .bss is linked first, so these lie below 0x100 and an address in them is one byte. If the
// queue ever does not, the `ldi` of its address fails to link.
#define HAL_LOW_RAM __attribute__((section(".bss"), used))

namespace hal {

enum Flag : uint8_t { kLineLow, kPulsesLost, kSampling, kLineActive, kLowComesNext, kFirstSpare };

inline uint8_t low_byte(const volatile void* address) {
  return static_cast<uint8_t>(reinterpret_cast<uintptr_t>(address));
}

inline volatile uint8_t* low_ram(const void* array, uint8_t offset) {
  return reinterpret_cast<volatile uint8_t*>(static_cast<uint8_t>(low_byte(array) + offset));
}

/// Whether an edge has come that the main loop has yet to deal with.
inline bool line_stirring() { return (FLAGS & (_BV(kLineLow) | _BV(kPulsesLost))) != 0; }

inline uint8_t timer_wraps() {
  uint8_t wraps = 0;
  asm volatile("mov %0, " REG_WRAPS : "=r"(wraps));
  return wraps;
}

/// This is not a copy, so each use of the result may see a later head.
inline uint8_t queue_head() {
  register uint8_t head asm(REG_HEAD);
  asm volatile("" : "=r"(head)::"memory");
  return head;
}

}  // namespace hal
