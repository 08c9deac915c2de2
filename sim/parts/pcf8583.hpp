#pragma once

#include "sim/parts/clock_part.hpp"

namespace sim {

/// A PCF8583 as a 24-hour clock, without its alarm. It starts as it is at power-on.
class Pcf8583 : public ClockPart {
 public:
  static constexpr size_t kRam = 0x10;

  Pcf8583();

  void lose_power(Time now) override;

  /// It counts only four years, and these are given as 2000 to 2003.
  std::optional<std::time_t> time() const override;

 private:
  bool running() const override { return (registers[0] & 0xB0) == 0; }
  void count(std::time_t from, std::time_t to) override;
  void write(Time now, size_t address, uint8_t value) override;
  uint8_t read(size_t address) const override;
};

}  // namespace sim
