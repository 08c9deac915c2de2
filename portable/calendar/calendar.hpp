// Dates from 2000 to 2099, in which every fourth year is a leap year.
#pragma once

#include <stdint.h>

namespace portable {

/// Since the start of 1 January 2000, in whatever zone.
using Seconds = uint32_t;

constexpr Seconds kSecondsInADay = 86400;
constexpr uint8_t kLastYear = 99;

struct Moment {
  uint8_t year;   ///< Since 2000.
  uint8_t month;  ///< From 1.
  uint8_t day;    ///< From 1.
  uint8_t hour;
  uint8_t minute;
  uint8_t second;
};

uint8_t days_in_month(uint8_t year, uint8_t month);

/// False for 31 February, 25 o'clock, or a year past 2099.
bool is_real(const Moment& moment);

/// The days from 1 January 2000 to the first of this month. Month 13 is the next January.
uint16_t days_before(uint8_t year, uint8_t month);

Seconds seconds_of(const Moment& moment);
Moment moment_of(Seconds seconds);

/// 0 is Sunday.
uint8_t weekday_of(const Moment& moment);

/// The sum, but never before 2000.
Seconds moved(Seconds seconds, int32_t by);

// Names in English, of three letters and with no terminator.
constexpr uint8_t kNameLength = 3;
const char* month_name(uint8_t month);
const char* weekday_name(uint8_t weekday);

}  // namespace portable
