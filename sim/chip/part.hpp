// What differs between the chips that we simulate, from their datasheets.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "sim/image/image.hpp"

namespace sim {

/// A bit for each pin: port B is bits 0 to 7, C is 8 to 15, and D is 16 to 23.
using Pins = uint32_t;

constexpr Pins pin(char port, int bit) { return Pins{1} << (8 * (port - 'B') + bit); }

struct Vector {
  std::string_view name;
  uint8_t timer_bit = 0;  ///< Its enable bit, if that is in the Part's `timsk`.
};

struct Part {
  const char* name;  ///< As libsimavr and avr-gcc know it.
  double hertz;      ///< As we run it.
  size_t flash_bytes;
  size_t eeprom_bytes;
  uint16_t ram_start;
  uint16_t ram_end;
  std::span<const Vector> vectors;
  uint32_t vector_bytes;

  // Registers, by data-space address.
  std::span<const uint16_t> pin_registers;
  std::span<const uint16_t> flag_registers;
  std::span<const uint16_t> mask_registers;
  uint16_t timsk;  ///< Only where an interrupt may turn itself off there, and let others in.
  uint16_t adcsra;
  uint16_t admux;
  uint16_t didr0;
  uint16_t eecr;
  uint16_t wdtcr;
  uint16_t clkpr;
  uint16_t sleep_control;

  // Bits of that last register, and then of MCUCR.
  uint8_t sleep_enable;
  uint8_t sleep_mode;
  uint8_t power_down;
  uint8_t pull_up_disable;
  uint8_t bods;
  uint8_t bodse;

  Pins pins;
  int analogue_port;                    ///< Counting from B. DIDR0 has a bit for each of its pins.
  std::span<const int> pin_of_channel;  ///< As the number of its bit in Pins.
  size_t bandgap_channel;

  size_t ram_bytes() const { return ram_end + 1U - ram_start; }
};

namespace tiny85 {
// clang-format off
inline constexpr std::array<Vector, 15> kVectors{{
    {"RESET"}, {"INT0"}, {"PCINT0"}, {"TIMER1_COMPA", 0x40}, {"TIMER1_OVF", 0x04},
    {"TIMER0_OVF", 0x02}, {"EE_RDY"}, {"ANA_COMP"}, {"ADC"}, {"TIMER1_COMPB", 0x20},
    {"TIMER0_COMPA", 0x10}, {"TIMER0_COMPB", 0x08}, {"WDT"}, {"USI_START"}, {"USI_OVF"}}};
// clang-format on
inline constexpr std::array<uint16_t, 1> kPinRegisters{0x36};
inline constexpr std::array<uint16_t, 2> kFlagRegisters{0x58, 0x5A};
inline constexpr std::array<uint16_t, 2> kMaskRegisters{0x59, 0x5B};
inline constexpr std::array kPinOfChannel{5, 2, 4, 3};
}  // namespace tiny85

inline constexpr Part kAttiny85{.name = "attiny85",
                                .hertz = 8e6,
                                .flash_bytes = kFlashBytes,
                                .eeprom_bytes = kEepromBytes,
                                .ram_start = 0x60,
                                .ram_end = 0x25F,
                                .vectors = tiny85::kVectors,
                                .vector_bytes = 2,
                                .pin_registers = tiny85::kPinRegisters,
                                .flag_registers = tiny85::kFlagRegisters,
                                .mask_registers = tiny85::kMaskRegisters,
                                .timsk = 0x59,
                                .adcsra = 0x26,
                                .admux = 0x27,
                                .didr0 = 0x34,
                                .eecr = 0x3C,
                                .wdtcr = 0x41,
                                .clkpr = 0x46,
                                .sleep_control = 0x55,
                                .sleep_enable = 0x20,
                                .sleep_mode = 0x18,
                                .power_down = 0x10,
                                .pull_up_disable = 0x40,
                                .bods = 0x80,
                                .bodse = 0x04,
                                .pins = 0x3F,
                                .analogue_port = 0,
                                .pin_of_channel = tiny85::kPinOfChannel,
                                .bandgap_channel = 12};

namespace mega328 {
// clang-format off
inline constexpr std::array<Vector, 26> kVectors{{
    {"RESET"}, {"INT0"}, {"INT1"}, {"PCINT0"}, {"PCINT1"}, {"PCINT2"}, {"WDT"}, {"TIMER2_COMPA"},
    {"TIMER2_COMPB"}, {"TIMER2_OVF"}, {"TIMER1_CAPT"}, {"TIMER1_COMPA"}, {"TIMER1_COMPB"},
    {"TIMER1_OVF"}, {"TIMER0_COMPA"}, {"TIMER0_COMPB"}, {"TIMER0_OVF"}, {"SPI_STC"}, {"USART_RX"},
    {"USART_UDRE"}, {"USART_TX"}, {"ADC"}, {"EE_READY"}, {"ANALOG_COMP"}, {"TWI"}, {"SPM_READY"}}};
// clang-format on
inline constexpr std::array<uint16_t, 3> kPinRegisters{0x23, 0x26, 0x29};
inline constexpr std::array<uint16_t, 5> kFlagRegisters{0x35, 0x36, 0x37, 0x3B, 0x3C};
inline constexpr std::array<uint16_t, 5> kMaskRegisters{0x6E, 0x6F, 0x70, 0x68, 0x3D};
inline constexpr std::array kPinOfChannel{8, 9, 10, 11, 12, 13};
}  // namespace mega328

inline constexpr Part kAtmega328p{.name = "atmega328p",
                                  .hertz = 16e6,
                                  .flash_bytes = 32768,
                                  .eeprom_bytes = 1024,
                                  .ram_start = 0x100,
                                  .ram_end = 0x8FF,
                                  .vectors = mega328::kVectors,
                                  .vector_bytes = 4,
                                  .pin_registers = mega328::kPinRegisters,
                                  .flag_registers = mega328::kFlagRegisters,
                                  .mask_registers = mega328::kMaskRegisters,
                                  .timsk = 0,
                                  .adcsra = 0x7A,
                                  .admux = 0x7C,
                                  .didr0 = 0x7E,
                                  .eecr = 0x3F,
                                  .wdtcr = 0x60,
                                  .clkpr = 0x61,
                                  .sleep_control = 0x53,
                                  .sleep_enable = 0x01,
                                  .sleep_mode = 0x0E,
                                  .power_down = 0x04,
                                  .pull_up_disable = 0x10,
                                  .bods = 0x40,
                                  .bodse = 0x20,
                                  .pins = 0xFF3F3F,
                                  .analogue_port = 1,
                                  .pin_of_channel = mega328::kPinOfChannel,
                                  .bandgap_channel = 14};

constexpr size_t kMostVectors = mega328::kVectors.size();

}  // namespace sim
