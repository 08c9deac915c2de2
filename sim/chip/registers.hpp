// The ATtiny85 registers that the simulator looks at, by data-space address.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace sim::reg {

constexpr uint16_t kAdcsra = 0x26;
constexpr uint16_t kAdmux = 0x27;
constexpr uint16_t kDidr0 = 0x34;
constexpr uint16_t kPinb = 0x36;
constexpr uint16_t kDdrb = 0x37;
constexpr uint16_t kPortb = 0x38;
constexpr uint16_t kEecr = 0x3C;
constexpr uint16_t kEedr = 0x3D;
constexpr uint16_t kEearl = 0x3E;
constexpr uint16_t kEearh = 0x3F;
constexpr uint16_t kWdtcr = 0x41;
constexpr uint16_t kClkpr = 0x46;
constexpr uint16_t kMcusr = 0x54;
constexpr uint16_t kMcucr = 0x55;
constexpr uint16_t kTifr = 0x58;
constexpr uint16_t kTimsk = 0x59;
constexpr uint16_t kGifr = 0x5A;
constexpr uint16_t kGimsk = 0x5B;
constexpr uint16_t kSpl = 0x5D;
constexpr uint16_t kSph = 0x5E;
constexpr uint16_t kSreg = 0x5F;
constexpr uint16_t kRamStart = 0x60;
constexpr uint16_t kRamEnd = 0x25F;

constexpr uint8_t kAden = 0x80;
constexpr uint8_t kAdsc = 0x40;
constexpr uint8_t kAdif = 0x10;
constexpr uint8_t kEere = 0x01;
constexpr uint8_t kEepe = 0x02;
constexpr uint8_t kEempe = 0x04;
constexpr uint8_t kEepm = 0x30;
constexpr uint8_t kWde = 0x08;
constexpr uint8_t kWdie = 0x40;
constexpr uint8_t kClkpce = 0x80;
constexpr uint8_t kPorf = 0x01;
constexpr uint8_t kExtrf = 0x02;
constexpr uint8_t kBorf = 0x04;
constexpr uint8_t kWdrf = 0x08;
constexpr uint8_t kBodse = 0x04;
constexpr uint8_t kBods = 0x80;
constexpr uint8_t kSleepMode = 0x18;
constexpr uint8_t kPowerDown = 0x10;
constexpr uint8_t kSleepEnable = 0x20;
constexpr uint8_t kPullUpDisable = 0x40;

struct Vector {
  std::string_view name;
  uint8_t timer_bit = 0;  ///< Its enable bit, if that is in TIMSK.
};

constexpr std::array<Vector, 15> kVectors{{{"RESET"},
                                           {"INT0"},
                                           {"PCINT0"},
                                           {"TIMER1_COMPA", 0x40},
                                           {"TIMER1_OVF", 0x04},
                                           {"TIMER0_OVF", 0x02},
                                           {"EE_RDY"},
                                           {"ANA_COMP"},
                                           {"ADC"},
                                           {"TIMER1_COMPB", 0x20},
                                           {"TIMER0_COMPA", 0x10},
                                           {"TIMER0_COMPB", 0x08},
                                           {"WDT"},
                                           {"USI_START"},
                                           {"USI_OVF"}}};

}  // namespace sim::reg
