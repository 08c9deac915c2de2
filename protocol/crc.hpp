#pragma once

#include <stdint.h>

namespace protocol {

constexpr uint16_t kCrcStart = 0xFFFF;

/// CRC-16/CCITT-FALSE, with no loop, for there is no time for one at 57600 baud. Data followed by
/// its own CRC, high byte first, comes to zero.
inline uint16_t add_to_crc(uint16_t crc, uint8_t byte) {
  uint8_t mixed = static_cast<uint8_t>(crc >> 8) ^ byte;
  mixed ^= mixed / 16;
  const uint8_t high = static_cast<uint8_t>(crc) ^ static_cast<uint8_t>(mixed * 16) ^ mixed / 8;
  const uint8_t low = static_cast<uint8_t>(mixed * 32) ^ mixed;
  return static_cast<uint16_t>(high << 8 | low);
}

}  // namespace protocol
