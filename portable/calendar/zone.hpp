// Summer time, by any rule that a POSIX TZ string can give.
#pragma once

#include "portable/calendar/calendar.hpp"

namespace portable {

constexpr uint8_t kAnyWeekday = 7;

/// When the clocks change: on the first `weekday` that is at least `days` after the first of
/// `month`. So the last Sunday of March is month 4, weekday 0 and days -7.
struct Change {
  uint8_t month;
  uint8_t weekday;
  int16_t days;
  int16_t minute;  ///< From that day's midnight, in standard time.
};

struct Summer {
  int16_t shift_minutes;  ///< 0 for no summer time. Ireland's is negative, and covers the winter.
  Change start;
  Change end;
};

struct Zone {
  int16_t minutes_east;  ///< Of standard time, from UTC.
  Summer summer;
};

/// What the clocks show at this standard time.
Seconds local_from_standard(const Summer& summer, Seconds standard);

/// A time that comes twice is taken as summer time if it is summer now. One that is skipped is
/// taken as standard time.
Seconds standard_from_local(const Summer& summer, Seconds local, Seconds standard_now);

Seconds local_from_utc(const Zone& zone, Seconds utc);
Seconds utc_from_local(const Zone& zone, Seconds local, Seconds utc_now);

/// Whether the functions above can use it.
bool is_valid(const Zone& zone);

}  // namespace portable
