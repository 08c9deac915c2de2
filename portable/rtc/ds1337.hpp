// The DS1337, and the DS3231, which is the same in all that is used here.
#pragma once

#include "portable/rtc/rtc.hpp"

namespace portable {
namespace rtc {
namespace ds1337 {

constexpr uint8_t kAddress = 0x68;

enum Register : uint8_t { kSecond, kMinute, kHour, kWeekday, kDay, kMonth, kYear, kControl = 0x0E };

constexpr uint8_t kQuiet = 0x1C;       ///< In the control register: running, with no square wave.
constexpr uint8_t kHasStopped = 0x80;  ///< In the status register, which follows it.

inline uint8_t hour_of(uint8_t bits) {
  constexpr uint8_t kTwelveHourForm = 0x40;
  constexpr uint8_t kAfternoon = 0x20;
  if ((bits & kTwelveHourForm) == 0) return from_bcd(bits);
  uint8_t hour = from_bcd(bits & ~(kTwelveHourForm | kAfternoon));
  if (static_cast<uint8_t>(hour - 1) >= 12) return 0xFF;
  if (hour == 12) hour = 0;
  return (bits & kAfternoon) != 0 ? hour + 12 : hour;
}

/// Vouches for the time that it holds.
template <typename Bus>
State clear_stop_flag(Bus& bus) {
  const uint8_t values[] = {kQuiet, 0};
  return state_of(i2c::write_registers(bus, kAddress, kControl, values, sizeof values));
}

/// Also turns the square wave off, if it is on.
template <typename Bus>
State read(Bus& bus, Moment& moment) {
  uint8_t values[kYear + 1] = {};
  i2c::Status status = i2c::read_registers(bus, kAddress, kControl, values, 2);
  if (status != i2c::Status::kGood) return state_of(status);
  const bool stopped = (values[1] & kHasStopped) != 0;
  if (values[0] != kQuiet) {
    values[0] = kQuiet;
    i2c::write_registers(bus, kAddress, kControl, values, 1);
  }
  status = i2c::read_registers(bus, kAddress, kSecond, values, sizeof values);
  if (status != i2c::Status::kGood) return state_of(status);

  constexpr uint8_t kCentury = 0x80;
  moment = {from_bcd(values[kYear]),   from_bcd(values[kMonth] & ~kCentury),
            from_bcd(values[kDay]),    hour_of(values[kHour]),
            from_bcd(values[kMinute]), from_bcd(values[kSecond])};
  return !is_real(moment) ? State::kJunk : stopped ? State::kStopped : State::kGood;
}

/// The second starts afresh.
template <typename Bus>
State write(Bus& bus, const Moment& moment) {
  uint8_t values[] = {
      moment.second, moment.minute, moment.hour, static_cast<uint8_t>(weekday_of(moment) + 1),
      moment.day,    moment.month,  moment.year};
  for (uint8_t& value : values) value = to_bcd(value);
  const i2c::Status status = i2c::write_registers(bus, kAddress, kSecond, values, sizeof values);
  return status == i2c::Status::kGood ? clear_stop_flag(bus) : state_of(status);
}

}  // namespace ds1337
}  // namespace rtc
}  // namespace portable
