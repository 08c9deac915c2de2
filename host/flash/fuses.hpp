#pragma once

#include <cstdint>
#include <string_view>

namespace host {

struct Fuses {
  uint8_t low = 0xE2;
  uint8_t high = 0xD6;
  uint8_t extended = 0xFF;

  bool operator==(const Fuses&) const = default;
};

/// Reads "E2,D6,FF", with or without 0x.
Fuses parse_fuses(std::string_view text);

/// Throws if an ISP programmer could not reach the chip afterwards, whatever its clock.
void refuse_locking(const Fuses& fuses);

/// Throws if they need a crystal or a clock signal, without which a programmer cannot reach a chip.
void refuse_outside_clock(const Fuses& fuses);

bool has_slow_clock(const Fuses& fuses);

/// Throws if Sweeper could not run at all.
void refuse_wrong_clock(const Fuses& fuses);

/// Throws if Sweeper could not run properly.
void refuse_unsuitable(const Fuses& fuses);

}  // namespace host
