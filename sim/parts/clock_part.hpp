#pragma once

#include <array>
#include <ctime>
#include <optional>

#include "sim/parts/i2c_part.hpp"

namespace sim {

/// A real-time clock: a row of registers, some of which count. A read sees them as they were at its
/// START. The C library does the calendar, so that it shares nothing with the firmware's.
class ClockPart : public I2cPart {
 public:
  /// As it is when its supply first comes.
  virtual void lose_power(Time now) = 0;

  /// Brings the registers up to date.
  void run_until(Time now);

  /// What the registers hold, if it is a real time.
  virtual std::optional<std::time_t> time() const = 0;

  std::array<uint8_t, 256> registers{};
  int writes = 0;  ///< Of bytes.
  bool ignores_writes = false;

 protected:
  ClockPart(std::string_view name, uint8_t address, const I2cTiming& timing, size_t size)
      : I2cPart(name, address, timing), size_(size) {}

  virtual bool running() const = 0;

  /// Moves a real time on.
  virtual void count(std::time_t from, std::time_t to) = 0;
  virtual void write(Time now, size_t address, uint8_t value) = 0;
  virtual uint8_t read(size_t address) const { return registers[address]; }

  void restart_second(Time now) { second_began_ = now; }

  static uint8_t bcd(int value) { return value / 10 * 16 + value % 10; }
  static int decimal(int bcd) { return bcd % 16 > 9 ? 100 : bcd / 16 * 10 + bcd % 16; }
  static std::tm parts_of(std::time_t time);

  /// Nothing if any is out of its range.
  static std::optional<std::time_t> time_of(const std::tm& parts);

 private:
  bool begin(Time now) override;
  void take(Time now, int index, uint8_t byte) override;
  uint8_t give() override;

  size_t size_;
  size_t pointer_ = 0;
  Time second_began_{};
};

}  // namespace sim
