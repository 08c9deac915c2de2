// What the watch shows outside its settings.
#pragma once

#include "firmware/watch/line.hpp"
#include "portable/calendar/calendar.hpp"

namespace firmware {
namespace watch {

enum Page : uint8_t { kTimePage, kDatePage, kStopwatchPage, kChargePage, kPages };

void write_page(Page page, uint8_t charge_percent, Line& line);

/// Puts "HH:MM" at the start of the line, in the form that the settings choose.
void put_hour_and_minute(const portable::Moment& moment, Line& line);

}  // namespace watch
}  // namespace firmware
