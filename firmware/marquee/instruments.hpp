// The clock and the thermometers. The RTC holds UTC.
#pragma once

#include "portable/rtc/rtc.hpp"
#include "portable/sign/fields.hpp"

namespace firmware {
namespace marquee {
namespace instruments {

void read_clock();
void read_thermometers();

const portable::sign::Readings& readings();
portable::rtc::State clock_state();

/// Sets whichever RTC answers. It is good only if the time reads back right.
portable::rtc::State set_clock(portable::Seconds utc);
void set_local_time(const portable::Moment& local);

}  // namespace instruments
}  // namespace marquee
}  // namespace firmware
