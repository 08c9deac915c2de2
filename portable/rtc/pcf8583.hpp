// The PCF8583. It counts years only from 0 to 3, and cannot tell that it has lost power, so the
// year is kept in its RAM, with a check that junk fails.
//
// The true year is the first one, from that record on, that agrees with the count. So three New
// Years may pass between writes. There are two records, and the newer is never written over.
#pragma once

#include "portable/rtc/rtc.hpp"
#include "protocol/crc.hpp"

namespace portable {
namespace rtc {
namespace pcf8583 {

constexpr uint8_t kAddress = 0x51;

enum Register : uint8_t {
  kControl,
  kHundredths,
  kSecond,
  kMinute,
  kHour,
  kYearAndDay,
  kWeekdayAndMonth,
  kRecords = 0x10,
};

constexpr uint8_t kStop = 0x80;
constexpr uint8_t kNotAClock = 0xF8;  ///< Stopped, held, masked, or not on its crystal.

struct YearRecord {
  uint8_t year;
  uint8_t crc_high;
  uint8_t crc_low;

  static YearRecord of(uint8_t year) {
    const uint16_t crc = protocol::add_to_crc(protocol::add_to_crc(protocol::kCrcStart, 'Y'), year);
    return {year, static_cast<uint8_t>(crc >> 8), static_cast<uint8_t>(crc)};
  }

  /// -1 if it fails its check.
  int16_t checked_year() const {
    const YearRecord right = of(year);
    return crc_high == right.crc_high && crc_low == right.crc_low ? year : -1;
  }
};

template <typename Bus>
i2c::Status write_year(Bus& bus, uint8_t record, uint8_t year) {
  const YearRecord value = YearRecord::of(year);
  return i2c::write_registers(bus, kAddress, kRecords + record * sizeof value,
                              reinterpret_cast<const uint8_t*>(&value), sizeof value);
}

/// Also brings the record of the year up to date.
template <typename Bus>
State read(Bus& bus, Moment& moment) {
  uint8_t values[kWeekdayAndMonth + 1] = {};
  YearRecord records[2] = {};
  i2c::Status status = i2c::read_registers(bus, kAddress, kControl, values, sizeof values);
  if (status != i2c::Status::kGood) return state_of(status);
  status = i2c::read_registers(bus, kAddress, kRecords, reinterpret_cast<uint8_t*>(records),
                               sizeof records);
  if (status != i2c::Status::kGood) return state_of(status);

  const uint8_t newer = records[1].checked_year() > records[0].checked_year() ? 1 : 0;
  const int16_t recorded = records[newer].checked_year();
  if (recorded < 0 || recorded > kLastYear) return State::kJunk;
  const uint8_t years_since = ((values[kYearAndDay] >> 6) - recorded) & 3;
  moment = {static_cast<uint8_t>(recorded + years_since),
            from_bcd(values[kWeekdayAndMonth] & 0x1F),
            from_bcd(values[kYearAndDay] & 0x3F),
            from_bcd(values[kHour]),
            from_bcd(values[kMinute]),
            from_bcd(values[kSecond])};
  if (!is_real(moment)) return State::kJunk;
  if ((values[kControl] & kNotAClock) != 0) return State::kStopped;
  if (years_since != 0) write_year(bus, 1 - newer, moment.year);
  return State::kGood;
}

/// It is stopped first and started last, so a cut in between leaves it asking to be set.
template <typename Bus>
State write(Bus& bus, const Moment& moment) {
  const uint8_t values[] = {kStop,
                            0,
                            to_bcd(moment.second),
                            to_bcd(moment.minute),
                            to_bcd(moment.hour),
                            static_cast<uint8_t>(moment.year << 6 | to_bcd(moment.day)),
                            static_cast<uint8_t>(weekday_of(moment) << 5 | to_bcd(moment.month))};
  constexpr uint8_t kRun = 0;
  i2c::Status status = i2c::write_registers(bus, kAddress, kControl, values, sizeof values);
  for (uint8_t record = 0; record != 2 && status == i2c::Status::kGood; ++record) {
    status = write_year(bus, record, moment.year);
  }
  if (status == i2c::Status::kGood)
    status = i2c::write_registers(bus, kAddress, kControl, &kRun, 1);
  return state_of(status);
}

}  // namespace pcf8583
}  // namespace rtc
}  // namespace portable
