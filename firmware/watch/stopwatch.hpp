// A stopwatch that counts the RTC's seconds, so that it runs on through sleep and resets.
#pragma once

#include "portable/calendar/calendar.hpp"

namespace firmware {
namespace watch {
namespace stopwatch {

void reset();
void start_or_stop(portable::Seconds now);
portable::Seconds elapsed(portable::Seconds now);

/// For when the RTC is moved on by this much.
void move_start(portable::Seconds by);

}  // namespace stopwatch
}  // namespace watch
}  // namespace firmware
