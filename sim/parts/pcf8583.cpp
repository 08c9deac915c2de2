#include "sim/parts/pcf8583.hpp"

#include <algorithm>

namespace sim {
namespace {

enum Pcf8583Register { kStatus, kHundredths, kSeconds, kMinutes, kHours, kYearDate, kWeekdayMonth };

}  // namespace

Pcf8583::Pcf8583() : ClockPart("PCF8583", 0x51, kStandardMode, 256) { Pcf8583::lose_power({}); }

// The counters start from a real time, and the RAM from anything.
void Pcf8583::lose_power(Time now) {
  for (size_t i = 0; i < registers.size(); ++i) registers[i] = i < kRam ? 0 : i * i * 37 >> 2;
  registers[kYearDate] = registers[kWeekdayMonth] = 1;
  restart_second(now);
  reset_interface();
}

std::optional<std::time_t> Pcf8583::time() const {
  std::tm parts{};
  parts.tm_sec = decimal(registers[kSeconds]);
  parts.tm_min = decimal(registers[kMinutes]);
  parts.tm_hour = decimal(registers[kHours]);
  parts.tm_mday = decimal(registers[kYearDate] & 0x3F);
  parts.tm_mon = decimal(registers[kWeekdayMonth] & 0x1F) - 1;
  parts.tm_year = 100 + (registers[kYearDate] >> 6);
  return time_of(parts);
}

void Pcf8583::count(std::time_t from, std::time_t to) {
  const std::tm parts = parts_of(to);
  const auto weekday = ((registers[kWeekdayMonth] >> 5) + to / 86'400 - from / 86'400) % 7;
  registers[kSeconds] = bcd(parts.tm_sec);
  registers[kMinutes] = bcd(parts.tm_min);
  registers[kHours] = bcd(parts.tm_hour);
  registers[kYearDate] = parts.tm_year % 4 << 6 | bcd(parts.tm_mday);
  registers[kWeekdayMonth] = weekday << 5 | bcd(parts.tm_mon + 1);
}

// Stopping it resets its divider.
void Pcf8583::write(Time now, size_t address, uint8_t value) {
  if (!running()) restart_second(now);
  registers[address] = value;
}

uint8_t Pcf8583::read(size_t address) const {
  const bool masked = (registers[kStatus] & 0x08) != 0;
  if (masked && address == kYearDate) return registers[address] & 0x3F;
  if (masked && address == kWeekdayMonth) return registers[address] & 0x1F;
  return registers[address];
}

}  // namespace sim
