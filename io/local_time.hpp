#pragma once

#include <ctime>

namespace io {

/// In the zone that TZ names now.
inline std::tm local_time(std::time_t time) {
  tzset();
  std::tm parts{};
  localtime_r(&time, &parts);
  return parts;
}

}  // namespace io
