#include "firmware/watch/timekeeper.hpp"

#include "firmware/runtime/i2c.hpp"
#include "firmware/watch/settings.hpp"
#include "firmware/watch/stopwatch.hpp"
#include "hal/flash.hpp"
#include "portable/calendar/zone.hpp"
#include "portable/rtc/ds1337.hpp"

namespace firmware {
namespace watch {
namespace timekeeper {
namespace {

using portable::Moment;
using portable::Seconds;
using portable::rtc::State;
namespace ds1337 = portable::rtc::ds1337;

// The EU changes at 01:00 UTC, which is another hour of standard time in each of its zones.
const portable::Summer kRules[kSummerRules] HAL_FLASH = {
    {0, {}, {}},
    {60, {4, 0, -7, 120}, {11, 0, -7, 120}},  // Central Europe.
    {60, {3, 0, 7, 120}, {11, 0, 0, 60}},     // The United States.
    {60, {4, 0, -7, 60}, {11, 0, -7, 60}},    // Western Europe.
    {60, {4, 0, -7, 180}, {11, 0, -7, 180}},  // Eastern Europe.
};

ClockBus bus;
State rtc_state;
bool overlook_stop;
Moment reading;
Seconds raw;
Moment shown = {26, 1, 1, 12, 0, 0};

enum class Waiting : uint8_t { kNothing, kNextSecond, kWrite };
Waiting waiting;
Moment wanted;

const portable::Summer& rule() {
  static portable::Summer chosen;
  hal::copy_from_flash(chosen, kRules[settings::now.choices[kSummerRule]]);
  return chosen;
}

/// What the trim has come to since 2000. The RTC is never written for it, so nothing is rounded
/// twice.
[[gnu::noinline]] int32_t drift() {
  constexpr int32_t kHoursInAWeek = 168;
  const auto trim = static_cast<int8_t>(settings::now.choices[kTrim] - kMostTrim);
  return static_cast<int32_t>(raw / 3600) * trim / kHoursInAWeek;
}

void write_wanted() {
  waiting = Waiting::kNothing;
  const Seconds standard = portable::standard_from_local(rule(), portable::seconds_of(wanted), raw);
  if (ds1337::write(bus, portable::moment_of(standard)) != State::kGood) return;
  if (rtc_state != State::kGood) stopwatch::reset();
  stopwatch::move_start(standard - raw);
  raw = standard;
  settings::now.trim_bias = -drift();
  settings::save();
}

}  // namespace

void start(bool inherited) { overlook_stop = inherited; }

void talk() {
  if (waiting == Waiting::kWrite) write_wanted();
  rtc_state = ds1337::read(bus, reading);
  if (!overlook_stop || rtc_state == State::kAbsent || rtc_state == State::kStuck) return;
  if (rtc_state == State::kStopped) rtc_state = ds1337::clear_stop_flag(bus);
  overlook_stop = false;
  settings::save();  // With settings stored, no later start overlooks it.
}

void update() {
  if (rtc_state != State::kGood) {
    if (waiting == Waiting::kNextSecond) waiting = Waiting::kNothing;
    return;
  }
  const Seconds before = raw;
  raw = portable::seconds_of(reading);
  const Seconds standard = portable::moved(raw, drift() + settings::now.trim_bias);
  shown = portable::moment_of(portable::local_from_standard(rule(), standard));
  if (waiting == Waiting::kNextSecond && raw != before) {
    wanted.hour = shown.hour;
    wanted.minute = shown.minute;
    wanted.second = shown.second;
    waiting = Waiting::kWrite;
  }
}

State state() { return rtc_state; }
const Moment& local() { return shown; }
Seconds raw_seconds() { return raw; }

void set_time(const Moment& moment) {
  wanted = moment;
  waiting = Waiting::kWrite;
}

// Writing the RTC starts its second afresh, so that waits until one has just begun.
void set_date(const Moment& moment) {
  wanted = moment;
  waiting = Waiting::kNextSecond;
}

void set_trim(uint8_t choice) {
  settings::now.trim_bias += drift();
  settings::now.choices[kTrim] = choice;
  settings::now.trim_bias -= drift();
}

}  // namespace timekeeper
}  // namespace watch
}  // namespace firmware
