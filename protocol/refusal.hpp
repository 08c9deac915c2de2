// Why a decoder turned a signal down, for `sweeper decode`. On the chip it costs nothing.
#pragma once

#include <stdint.h>

namespace protocol {

enum class Rule : uint8_t {
  kNone,

  kPulseTooShort,
  kHighTooLong,
  kStartTooShort,
  kHighsUneven,
  kLowsTooFarApart,
  kThirdWidthOfLow,
  kSeventeenthBit,
  kAfterALongerLow,
  kEndOfATone,
  kBeginsWithAOne,
  kInsideABurst,

  kNoRateYet,
  kMisframed,
  kTooManyFrames,
  kWrongLength,
  kDoubtfulErase,
  kNotRepeated,

  kNotAHalfOrWholeBit,
};

struct Refusal {
  Rule rule;
  uint8_t progress;  ///< How far the decoder had got, in its own steps.
};

class KeepsRefusals {
#ifdef __AVR__
 public:
  static Refusal take_refusal() { return {}; }

 protected:
  static bool refuse(Rule /*rule*/, uint8_t /*progress*/ = 0) { return false; }
#else
 public:
  /// The latest, and only once.
  Refusal take_refusal() {
    const Refusal latest = latest_;
    latest_ = {};
    return latest;
  }

 protected:
  /// Gives false. Of two at once, it keeps the one that got further.
  bool refuse(Rule rule, uint8_t progress = 0) {
    if (progress >= latest_.progress) latest_ = {rule, progress};
    return false;
  }

 private:
  Refusal latest_{};
#endif
};

}  // namespace protocol
