// The time that the watch shows: the RTC's standard time, with the trim and summer time added.
#pragma once

#include "portable/rtc/rtc.hpp"

namespace firmware {
namespace watch {
namespace timekeeper {

/// `inherited` says that other firmware may have set the time. The original never clears the flag
/// that says the RTC has stopped, so that flag is overlooked once.
void start(bool inherited);

/// Reads the RTC, and writes it if a new time is waiting. Only while the display is paused.
void talk();

/// Works out the time from what talk() read.
void update();

portable::rtc::State state();

/// The last good time.
const portable::Moment& local();

/// A count that the trim and summer time leave alone. Setting the time moves it.
portable::Seconds raw_seconds();

/// At once, with the second starting afresh.
void set_time(const portable::Moment& moment);

/// Leaves the time of day running.
void set_date(const portable::Moment& moment);

void set_trim(uint8_t choice);

}  // namespace timekeeper
}  // namespace watch
}  // namespace firmware
