#include "protocol/import/rate_finder.hpp"

#include "protocol/import/pattern.hpp"

namespace protocol {
namespace {

// 300 to 115200 baud, with room for our clock's error and the sender's.
constexpr Ticks kLongestNineBits = 35000;
constexpr Ticks kShortestNineBits = 64;

constexpr uint8_t kMostLowsInAByte = 5;

// A trial's number is 8 * round + reading, counting down. Rounds 3, 2 and 1 are ever less strict,
// and pass over a reading that has just failed us; round 0 gives it another chance.
constexpr uint8_t kTrials = 4 * 8;

// Readings 6 to 3 give the count 5 to 2 lows. Slower readings go first, because any message can
// pass for a faster one with pauses in it.
constexpr uint8_t kSlowestReading = 6;
constexpr uint8_t kReadingFullPattern = 2;
constexpr uint8_t kReadingOneLow = 1;

}  // namespace

void RateFinder::search() {
  if (!has_rate()) trust();
  nine_bits_ = fast_nine_bits_ = 0;
  trials_left_ = kTrials;
}

void RateFinder::step(SerialDecoder& serial) {
  if (!searching()) return;
  const uint8_t reading = --trials_left_ % 8;
  uint8_t strictness = trials_left_ / 8;
  if (reading == kNoReading || reading > kSlowestReading) return;
  if (strictness != 0) {
    if (reading == suspect_) return;
    --strictness;
  }

  const uint8_t lows = reading == kReadingOneLow ? 1 : reading - 1;
  Ticks nine_bits = time_to_end_of(lows);
  if (reading == kReadingFullPattern) nine_bits += (nine_bits + 4) / 8;
  if (lows >= pulses_ || nine_bits < kShortestNineBits || nine_bits > kLongestNineBits) return;
  serial.tune(nine_bits, strictness);
  if (!fits(serial, lows)) return;

  serial.tune(nine_bits);
  nine_bits_ = nine_bits;
  // An erase is not sampled, because its pulses must be noted.
  if (nine_bits < kFastNineBits && reading != kReadingOneLow) fast_nine_bits_ = nine_bits;
  suspect_ = reading;
  trials_left_ = 0;
}

/// From the first falling edge. A sum that wraps gives a rate that will not fit.
Ticks RateFinder::time_to_end_of(uint8_t lows) const {
  auto total = static_cast<Ticks>(-opening_[0].high);
  for (const Pulse* pulse = opening_; lows != 0; --lows, ++pulse) total += pulse->high + pulse->low;
  return total;
}

[[gnu::noinline]] bool RateFinder::fits(SerialDecoder& serial, uint8_t lows_in_count) const {
  const Pulse* pulse = opening_;
  for (uint8_t i = 0; i != kNoted && i != pulses_; ++i, ++pulse) {
    const SerialDecoder::Result result = serial.feed(pulse->high, pulse->low);
    if (result == SerialDecoder::Result::kMisframed) return false;
    if (i != lows_in_count) continue;

    if (result != SerialDecoder::Result::kByte) return false;
    const uint8_t bytes = kFramesOffset + serial.byte();
    if (pulses_ < bytes / 2) return false;  // Each byte has one, but a fast message loses some.
    if (bytes <= kMostPulses / kMostLowsInAByte &&
        pulses_ > static_cast<uint8_t>(kMostLowsInAByte * bytes)) {
      return false;
    }
  }
  return true;
}

// Given a pause, almost any two pulses are an erase at some rate: FF FF, a held key on a terminal,
// or an NEC remote's repeat code. So it takes one stop bit, or two (not the 2.25 of a message cut
// short after 80), or a pause longer than slower bytes could hold and a delay of three lows.
bool RateFinder::is_surely_erase(uint8_t delay) const {
  if (pulses_ == 0) return false;       // It was sampled, and left no notes.
  const Ticks eighth = nine_bits_ / 8;  // Of nine bits, so 1.125 bits.
  Ticks stop = opening_[1].high;
  if (stop <= eighth + (eighth < 15 ? 1 : 0)) return true;
  const bool distinctive = pulses_ >= 4;
  if (stop > nine_bits_ + eighth) return distinctive;
  stop -= eighth;
  return 2 * stop + 1 >= eighth && stop < eighth - (eighth >> 3) && (distinctive || delay == 0);
}

}  // namespace protocol
