// The parts of a message that change: the time, the date and the temperatures.
#pragma once

#include "portable/calendar/calendar.hpp"
#include "portable/sign/text.hpp"

namespace portable {
namespace sign {

constexpr int16_t kNoReading = -0x8000;
constexpr int16_t kMostHalfDegrees = 19999;

struct Readings {
  Moment local;    ///< Its month is 0 if the time is not known.
  int16_t inside;  ///< In half degrees, or kNoReading.
  int16_t outside;
};

/// In Latin-1.
struct Spelling {
  uint8_t letters[8];
  uint8_t length;
};

/// What is not known is spelt with dashes.
Spelling spell(Mark field, const Readings& readings);

}  // namespace sign
}  // namespace portable
