// What the drivers of real-time clocks share.
#pragma once

#include "portable/calendar/calendar.hpp"
#include "portable/i2c/registers.hpp"

namespace portable {
namespace rtc {

/// The first three are those of i2c::Status.
enum class State : uint8_t {
  kGood,
  kAbsent,
  kStuck,
  kJunk,     ///< It holds no real time.
  kStopped,  ///< It holds a real time, but has not been running all along.
};

constexpr State state_of(i2c::Status status) { return static_cast<State>(status); }

/// What is not BCD gives 255, which is in no field's range.
[[gnu::noinline]] inline uint8_t from_bcd(uint8_t bcd) {
  return bcd % 16 > 9 ? 0xFF : bcd - bcd / 16 * 6;
}

[[gnu::noinline]] inline uint8_t to_bcd(uint8_t value) { return value + value / 10 * 6; }

}  // namespace rtc
}  // namespace portable
