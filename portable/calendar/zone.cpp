#include "portable/calendar/zone.hpp"

namespace portable {
namespace {

[[gnu::noinline]] Seconds moved_by_minutes(Seconds seconds, int16_t minutes) {
  return moved(seconds, int32_t{minutes} * 60);
}

Seconds time_of(const Change& change, uint8_t year) {
  uint16_t day = days_before(year, change.month) + change.days;
  if (change.weekday != kAnyWeekday) {
    while ((day + 6U) % 7 != change.weekday) ++day;  // Day 0 was a Saturday.
  }
  return moved_by_minutes(day * kSecondsInADay, change.minute);
}

bool in_summer(const Summer& summer, Seconds standard) {
  if (summer.shift_minutes == 0) return false;
  const uint8_t year = moment_of(standard).year;
  const Seconds start = time_of(summer.start, year);

  // Counting from the start, and round through zero, suits a summer that spans New Year too.
  return standard - start < time_of(summer.end, year) - start;
}

bool is_valid(const Change& change) {
  return change.month >= 1 && change.month <= 13 && change.weekday <= kAnyWeekday;
}

}  // namespace

Seconds local_from_standard(const Summer& summer, Seconds standard) {
  return in_summer(summer, standard) ? moved_by_minutes(standard, summer.shift_minutes) : standard;
}

Seconds standard_from_local(const Summer& summer, Seconds local, Seconds standard_now) {
  if (!in_summer(summer, standard_now) && !in_summer(summer, local)) return local;
  const Seconds standard = moved_by_minutes(local, -summer.shift_minutes);
  return in_summer(summer, standard) ? standard : local;
}

Seconds local_from_utc(const Zone& zone, Seconds utc) {
  return local_from_standard(zone.summer, moved_by_minutes(utc, zone.minutes_east));
}

Seconds utc_from_local(const Zone& zone, Seconds local, Seconds utc_now) {
  const Seconds standard_now = moved_by_minutes(utc_now, zone.minutes_east);
  return moved_by_minutes(standard_from_local(zone.summer, local, standard_now),
                          -zone.minutes_east);
}

bool is_valid(const Zone& zone) {
  constexpr int16_t kMinutesInADay = 1440;
  return zone.minutes_east >= -kMinutesInADay && zone.minutes_east <= kMinutesInADay &&
         (zone.summer.shift_minutes == 0 ||
          (is_valid(zone.summer.start) && is_valid(zone.summer.end)));
}

}  // namespace portable
