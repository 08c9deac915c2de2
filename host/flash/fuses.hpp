#pragma once

#include <cstdint>
#include <string_view>

namespace host {

struct Fuses {
  uint8_t low = 0xE2;
  uint8_t high = 0xD6;
  uint8_t extended = 0xFF;
};

/// Reads "E2,D6,FF", with or without 0x.
Fuses parse_fuses(std::string_view text);

/// Throws if an ISP programmer could not reach the chip afterwards.
void refuse_locking(const Fuses& fuses);

/// Throws if Sweeper could not run properly.
void refuse_unsuitable(const Fuses& fuses);

}  // namespace host
