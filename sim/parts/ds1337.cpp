#include "sim/parts/ds1337.hpp"

#include <algorithm>

namespace sim {
namespace {

constexpr uint8_t kTwelveHourBit = 0x40;
constexpr uint8_t kAfternoonBit = 0x20;
constexpr std::time_t kDaySeconds = 86'400;

}  // namespace

Ds1337::Ds1337(Model model)
    : ClockPart(model == Model::kDs1337 ? "DS1337" : "DS3231", 0x68, kFastMode,
                model == Model::kDs1337 ? 0x10 : 0x13),
      model_(model) {
  Ds1337::lose_power({});
}

// A DS3231 starts from 1 January 2000, and a DS1337 from anything.
void Ds1337::lose_power(Time now) {
  using Seven = std::array<uint8_t, 7>;
  const bool plain = model_ == Model::kDs1337;
  std::ranges::copy(
      plain ? Seven{0x5C, 0x13, 0x3A, 6, 0x35, 0x17, 0xB2} : Seven{0, 0, 0, 1, 1, 1, 0},
      registers.begin());
  registers[kControl] = plain ? 0x18 : 0x1C;
  registers[kStatus] = kStopFlag;
  restart_second(now);
  reset_interface();
}

void Ds1337::set(Time now, std::time_t time) {
  registers[kWeekday] = parts_of(time).tm_wday + 1;
  registers[kStatus] = 0;
  count(time, time);
  restart_second(now);
}

std::optional<std::time_t> Ds1337::time() const {
  const uint8_t hours = registers[kHours];
  std::tm parts{};
  parts.tm_sec = decimal(registers[0]);
  parts.tm_min = decimal(registers[1]);
  parts.tm_hour = (hours & kTwelveHourBit) == 0
                      ? decimal(hours)
                      : decimal(hours & 0x1F) % 12 + ((hours & kAfternoonBit) != 0 ? 12 : 0);
  parts.tm_mday = decimal(registers[4]);
  parts.tm_mon = decimal(registers[5] & 0x7F) - 1;
  parts.tm_year = 100 + decimal(registers[6]);
  return time_of(parts);
}

void Ds1337::count(std::time_t from, std::time_t to) {
  const std::tm parts = parts_of(to);
  registers[0] = bcd(parts.tm_sec);
  registers[1] = bcd(parts.tm_min);
  registers[kHours] = (registers[kHours] & kTwelveHourBit) == 0
                          ? bcd(parts.tm_hour)
                          : kTwelveHourBit | (parts.tm_hour >= 12 ? kAfternoonBit : 0) |
                                bcd((parts.tm_hour + 11) % 12 + 1);
  registers[kWeekday] = (registers[kWeekday] + 6 + to / kDaySeconds - from / kDaySeconds) % 7 + 1;
  registers[4] = bcd(parts.tm_mday);
  registers[5] = bcd(parts.tm_mon + 1) | (parts.tm_year >= 200 ? 0x80 : 0);
  registers[6] = bcd(parts.tm_year % 100);
}

void Ds1337::write(Time now, size_t address, uint8_t value) {
  if (address == 0) restart_second(now);
  registers[address] = address == kStatus ? registers[address] & value : value;
  if (!running()) registers[kStatus] |= kStopFlag;
}

}  // namespace sim
