#pragma once

#include <array>
#include <functional>

#include "sim/image/image.hpp"
#include "sim/time.hpp"

namespace test {

/// What an ATtiny85 holds. The default is a new one.
struct Silicon {
  sim::Bytes signature{0x1E, 0x93, 0x0B};
  sim::Bytes flash = sim::Bytes(sim::kFlashBytes, 0xFF);
  sim::Bytes eeprom = sim::Bytes(sim::kEepromBytes, 0xFF);
  sim::Bytes fuses{0x62, 0xDF, 0xFF};
  uint8_t lock = 0xFF;
  uint8_t calibration = 0x9B;
  bool operator==(const Silicon&) const = default;
};

/// The ATtiny85's serial programming, from the instruction set in its datasheet. It takes a byte at
/// a time, so it does not judge the rate of SCK.
class IspTarget {
 public:
  /// Programming ends when the reset pin rises.
  void set_reset(bool high);

  /// Takes a byte from MOSI, and gives the one that went out on MISO meanwhile.
  uint8_t transfer(uint8_t byte, sim::Time now);

  Silicon chip;
  int fuse_writes = 0;
  bool flash_stuck = false;              ///< Writes to flash do not take, past its first page.
  std::vector<sim::Bytes> programs_run;  ///< What flash held each time that programming ended.

  /// What the chip's program does each time that programming ends.
  std::function<void()> program = [] {};

 private:
  uint8_t read(bool busy) const;
  bool write();
  bool write_fuse_or_erase();
  size_t address() const { return instruction_[1] << 8 | instruction_[2]; }

  bool in_reset_ = false;
  bool enabled_ = false;
  std::array<uint8_t, 4> instruction_{};
  size_t taken_ = 0;
  uint8_t previous_ = 0;
  sim::Time busy_until_{};
  sim::Bytes page_ = sim::Bytes(64, 0xFF);
};

}  // namespace test
