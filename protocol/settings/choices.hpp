// What a kit can be set to. Boards store these numbers and senders send them, so none may change.
#pragma once

#include <stdint.h>

namespace protocol {
namespace choices {

/// Each is from 0, which is also its default, to 15 at most.
enum Choice : uint8_t {
  kMode,
  kPattern,
  kStyle,
  kView,
  kDimming,    ///< 0 is brightness 8.
  kPosition,   ///< In the chain.
  kLastBoard,  ///< The chain's length less one.
  kSpeed,      ///< Of the built-in patterns: see kSpeedQuarters.
  kLastSlice,  ///< How many boards the user's pattern spans, less one.
  kRange,      ///< The first of the digits of a Range.
  kChoices = kRange + 5,
};

enum Mode : uint8_t { kSweepMode, kMeterMode, kDisplayMode, kModes };
enum View : uint8_t { kBar, kDot, kPeakHold, kAudio, kResistance, kBattery, kViews };

/// The user's pattern is always 9, and the built-in ones take the numbers around it.
constexpr uint8_t kUserPattern = 9;

/// Each speed, in quarters of the usual one. They rise, and then go round from the slowest.
constexpr uint8_t kSpeeds = 8;
constexpr uint8_t kSlowestSpeed = 5;
struct SpeedTable {
  uint8_t quarters[kSpeeds];
};
constexpr SpeedTable kSpeedQuarters{{4, 6, 8, 12, 16, 1, 2, 3}};

}  // namespace choices
}  // namespace protocol
