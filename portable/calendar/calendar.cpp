#include "portable/calendar/calendar.hpp"

namespace portable {
namespace {

constexpr uint8_t kSaturday = 6;  ///< As 1 January 2000 was.
constexpr uint16_t kDaysInFourYears = 1461;

/// Divides, and gives what is left over.
[[gnu::noinline]] uint8_t take_remainder(Seconds& value, uint8_t divisor) {
  const auto remainder = static_cast<uint8_t>(value % divisor);
  value /= divisor;
  return remainder;
}

[[gnu::noinline]] Seconds multiply_and_add(Seconds value, uint8_t factor, uint8_t more) {
  return value * factor + more;
}

uint16_t day_number(const Moment& moment) {
  return days_before(moment.year, moment.month) + moment.day - 1;
}

}  // namespace

uint8_t days_in_month(uint8_t year, uint8_t month) {
  if (month == 2) return year % 4 == 0 ? 29 : 28;
  if (month >= 8) ++month;  // The long months are odd up to July, and even after it.
  return 30 + month % 2;
}

bool is_real(const Moment& moment) {
  return moment.year <= kLastYear && static_cast<uint8_t>(moment.month - 1) < 12 &&
         static_cast<uint8_t>(moment.day - 1) < days_in_month(moment.year, moment.month) &&
         moment.hour < 24 && moment.minute < 60 && moment.second < 60;
}

uint16_t days_before(uint8_t year, uint8_t month) {
  uint16_t days = year * 365U + (year + 3U) / 4;
  while (--month != 0) days += days_in_month(year, month);
  return days;
}

Seconds seconds_of(const Moment& moment) {
  const Seconds hours = multiply_and_add(day_number(moment), 24, moment.hour);
  return multiply_and_add(multiply_and_add(hours, 60, moment.minute), 60, moment.second);
}

Moment moment_of(Seconds seconds) {
  Moment moment;
  moment.second = take_remainder(seconds, 60);
  moment.minute = take_remainder(seconds, 60);
  moment.hour = take_remainder(seconds, 24);

  // Step through the months from the last leap year.
  auto days = static_cast<uint16_t>(seconds);
  uint8_t year = days / kDaysInFourYears * 4;
  uint8_t month = 1;
  days %= kDaysInFourYears;
  for (uint8_t length = 0; days >= (length = days_in_month(year, month)); days -= length) {
    if (++month <= 12) continue;
    month = 1;
    ++year;
  }
  moment.year = year;
  moment.month = month;
  moment.day = days + 1;
  return moment;
}

uint8_t weekday_of(const Moment& moment) { return (day_number(moment) + kSaturday) % 7; }

Seconds moved(Seconds seconds, int32_t by) {
  const Seconds sum = seconds + by;
  return by < 0 && sum > seconds ? 0 : sum;
}

const char* month_name(uint8_t month) {
  return &"JanFebMarAprMayJunJulAugSepOctNovDec"[kNameLength * (month - 1)];
}

const char* weekday_name(uint8_t weekday) {
  return &"SunMonTueWedThuFriSat"[kNameLength * weekday];
}

}  // namespace portable
