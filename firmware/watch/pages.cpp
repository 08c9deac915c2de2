#include "firmware/watch/pages.hpp"

#include "firmware/watch/settings.hpp"
#include "firmware/watch/stopwatch.hpp"
#include "firmware/watch/timekeeper.hpp"

namespace firmware {
namespace watch {
namespace {

using portable::kNameLength;
using portable::Moment;
using portable::rtc::State;

void write_time(const Moment& now, Line& line) {
  line.set(HAL_TEXT("  :  :"));
  put_hour_and_minute(now, line);
  line.put_two_digits(6, now.second);
}

void write_date(const Moment& now, Line& line) {
  line.put(0, portable::weekday_name(portable::weekday_of(now)), kNameLength);
  line.put_number(3, now.day);
  line.put(5, portable::month_name(now.month), kNameLength);
}

/// It goes round after 100 hours.
void write_stopwatch(Line& line) {
  constexpr portable::Seconds kHundredHours = 360000;
  const Moment span =
      portable::moment_of(stopwatch::elapsed(timekeeper::raw_seconds()) % kHundredHours);
  line.set(HAL_TEXT("  h  m"));
  line.put_number(0, 24 * (span.day - 1) + span.hour);
  line.put_two_digits(3, span.minute);
  line.put_two_digits(6, span.second);
}

void write_charge(uint8_t percent, Line& line) {
  line.set(HAL_TEXT("Cell100%"));
  if (percent == 100) return;
  line.text[4] = ' ';
  line.put_number(5, percent);
}

}  // namespace

void write_page(Page page, uint8_t charge_percent, Line& line) {
  if (page == kChargePage) return write_charge(charge_percent, line);
  const State state = timekeeper::state();
  if (state == State::kAbsent) return line.set(HAL_TEXT("No clock"));
  if (state == State::kStuck) return line.set(HAL_TEXT("Bus held"));
  if (state != State::kGood) return line.set(HAL_TEXT("Set time"));
  if (page == kTimePage) return write_time(timekeeper::local(), line);
  if (page == kDatePage) return write_date(timekeeper::local(), line);
  write_stopwatch(line);
}

void put_hour_and_minute(const Moment& moment, Line& line) {
  line.put_two_digits(0, moment.hour);
  if (settings::now.choices[kTwelveHours] != 0) {
    line.put_number(0, static_cast<uint8_t>(moment.hour + 11) % 12 + 1);
  }
  line.put_two_digits(3, moment.minute);
}

}  // namespace watch
}  // namespace firmware
