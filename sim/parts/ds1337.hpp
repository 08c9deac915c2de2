#pragma once

#include "sim/parts/clock_part.hpp"

namespace sim {

/// A DS1337 or a DS3231, without their alarms. It starts as it is at power-on.
class Ds1337 : public ClockPart {
 public:
  enum class Model { kDs1337, kDs3231 };
  static constexpr size_t kHours = 0x02;
  static constexpr size_t kWeekday = 0x03;
  static constexpr size_t kControl = 0x0E;
  static constexpr size_t kStatus = 0x0F;
  static constexpr uint8_t kStopFlag = 0x80;

  explicit Ds1337(Model model = Model::kDs1337);

  /// As firmware would set it, with the stop flag cleared.
  void set(Time now, std::time_t time);

  void lose_power(Time now) override;
  std::optional<std::time_t> time() const override;
  bool square_wave_on() const { return (registers[kControl] & 0x04) == 0; }

 private:
  bool running() const override { return (registers[kControl] & 0x80) == 0; }
  void count(std::time_t from, std::time_t to) override;
  void write(Time now, size_t address, uint8_t value) override;

  Model model_;
};

}  // namespace sim
