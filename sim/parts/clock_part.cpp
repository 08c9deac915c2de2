#include "sim/parts/clock_part.hpp"

#include <utility>

namespace sim {

void ClockPart::run_until(Time now) {
  const auto seconds = std::chrono::floor<std::chrono::seconds>(now - second_began_);
  if (seconds.count() <= 0) return;
  second_began_ += seconds;
  if (const auto from = time(); from && running()) count(*from, *from + seconds.count());
}

std::tm ClockPart::parts_of(std::time_t time) {
  std::tm parts{};
  gmtime_r(&time, &parts);
  return parts;
}

std::optional<std::time_t> ClockPart::time_of(const std::tm& parts) {
  std::tm real = parts;
  const std::time_t time = timegm(&real);
  const bool same = real.tm_sec == parts.tm_sec && real.tm_min == parts.tm_min &&
                    real.tm_hour == parts.tm_hour && real.tm_mday == parts.tm_mday &&
                    real.tm_mon == parts.tm_mon;
  return same ? std::optional(time) : std::nullopt;
}

bool ClockPart::begin(Time now) {
  run_until(now);
  return true;
}

void ClockPart::take(Time now, int index, uint8_t byte) {
  if (index == 0) {
    pointer_ = byte % size_;
    return;
  }
  if (ignores_writes) return;
  ++writes;
  write(now, std::exchange(pointer_, (pointer_ + 1) % size_), byte);
}

uint8_t ClockPart::give() { return read(std::exchange(pointer_, (pointer_ + 1) % size_)); }

}  // namespace sim
