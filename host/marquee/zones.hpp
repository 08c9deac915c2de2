// Time zones, from the names that people know to the rule that a marquee keeps.
#pragma once

#include <ctime>
#include <optional>
#include <string>

#include "portable/calendar/zone.hpp"

namespace host::marquee {

struct NamedZone {
  std::string name;
  std::string rule;  ///< As in the TZ variable.
  portable::Zone zone;
};

/// Nothing unless it is a whole POSIX rule in whole minutes, with the dates of any summer time.
std::optional<portable::Zone> parse_rule(std::string_view rule);

/// By its name in tzdata, or by its rule. An empty name is this PC's. Throws if there is none.
NamedZone find_zone(std::string name);

/// When, in the coming year, tzdata first says something other than the rule does.
std::optional<std::time_t> first_departure(const NamedZone& zone, std::time_t now);

/// Throws unless it is from 2000 to 2099.
portable::Seconds seconds_since_2000(std::time_t time);

}  // namespace host::marquee
