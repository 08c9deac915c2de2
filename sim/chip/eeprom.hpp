#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "sim/chip/core.hpp"
#include "sim/image/image.hpp"
#include "sim/time.hpp"

namespace sim {

/// The chip's EEPROM, which outlives its cores. It stands in for libsimavr's, which is never busy.
class Eeprom {
 public:
  static constexpr Time kWriteTime = std::chrono::microseconds(3400);

  explicit Eeprom(size_t size = kEepromBytes) : bytes(size, 0xFF) {}

  void attach(Core& core, const std::function<Time()>& now);

  /// Leaves `spoiled` in the cell that was being written, if one was.
  void lose_power(Time now, std::optional<uint8_t> spoiled);

  /// A file of raw bytes, as avrdude's `:r` format. A missing file is a blank EEPROM.
  void load(const std::filesystem::path& path);
  void save(const std::filesystem::path& path) const;

  Bytes bytes;
  int writes = 0;
  int misuses = 0;  ///< Accesses during a write, which a real chip would not carry out.

 private:
  Time busy_until_{};
  size_t address_in_flight_ = 0;
  uint64_t unlocked_until_cycle_ = 0;
};

}  // namespace sim
