// What the simulated chips have in common: registers by data-space address, and their bits.
#pragma once

#include <cstdint>

namespace sim::reg {

constexpr uint16_t kMcusr = 0x54;
constexpr uint16_t kMcucr = 0x55;
constexpr uint16_t kSpl = 0x5D;
constexpr uint16_t kSph = 0x5E;
constexpr uint16_t kSreg = 0x5F;

// These follow their group's first register, whose address is in the Part.
constexpr uint16_t kDdrAfterPin = 1;
constexpr uint16_t kPortAfterPin = 2;
constexpr uint16_t kEedrAfterEecr = 1;
constexpr uint16_t kEearlAfterEecr = 2;
constexpr uint16_t kEearhAfterEecr = 3;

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

}  // namespace sim::reg
