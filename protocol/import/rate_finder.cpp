#include "protocol/import/rate_finder.hpp"

#include "protocol/import/pattern.hpp"

namespace protocol {
namespace {

// 300 to 115200 baud, with room for our clock's error and the sender's.
constexpr Ticks kLongestNineBits = 35000;
constexpr Ticks kShortestNineBits = 64;

constexpr uint8_t kMostLowsInAByte = 5;

// A reading is a guess at which rising edge ends the first byte. Slower readings are tried first,
// because any message can pass for a faster one with pauses in it.
//
//   6, 5, 4, 3   the count has 5, 4, 3 or 2 lows, and the last ends nine bits in
//   2            the count is 128, whose one low ends eight bits in
//   1            the count is 0, whose one low ends nine bits in
constexpr uint8_t kSlowestReading = 6;
constexpr uint8_t kReadingFullPattern = 2;
constexpr uint8_t kReadingErase = 1;

uint8_t lows_in_count(uint8_t reading) { return reading == kReadingErase ? 1 : reading - 1; }

// Trials count down through four rounds of every reading. Rounds 3, 2 and 1 are ever less strict
// about timing, and pass over a reading that has just failed. Round 0 gives it another chance.
constexpr uint8_t kTrialsInARound = 8;
constexpr uint8_t kTrials = 4 * kTrialsInARound;

Ticks nine_bits_from_eight(Ticks eight_bits) { return eight_bits + (eight_bits + 4) / 8; }

}  // namespace

void RateFinder::search() {
  if (!has_rate()) trust();
  nine_bits_ = fast_nine_bits_ = 0;
  trials_left_ = kTrials;
}

void RateFinder::step(SerialDecoder& serial) {
  if (!searching()) return;
  const uint8_t reading = --trials_left_ % kTrialsInARound;
  uint8_t strictness = trials_left_ / kTrialsInARound;
  if (reading == kNoReading || reading > kSlowestReading) return;
  if (strictness != 0) {
    if (reading == last_failed_reading_) return;
    --strictness;
  }

  const uint8_t lows = lows_in_count(reading);
  Ticks nine_bits = time_to_end_of(lows);
  if (reading == kReadingFullPattern) nine_bits = nine_bits_from_eight(nine_bits);
  if (lows >= pulse_count_ || nine_bits < kShortestNineBits || nine_bits > kLongestNineBits) return;
  serial.tune(nine_bits, strictness);
  if (!fits(serial, lows)) return;

  serial.tune(nine_bits);
  nine_bits_ = nine_bits;
  // An erase is not sampled, because its pulses must be noted.
  if (nine_bits < kFastNineBits && reading != kReadingErase) fast_nine_bits_ = nine_bits;
  last_failed_reading_ = reading;
  trials_left_ = 0;
}

/// From the first falling edge. A sum that wraps gives a rate that will not fit.
Ticks RateFinder::time_to_end_of(uint8_t lows) const {
  auto total = static_cast<Ticks>(-first_pulses_[0].high);
  for (const Pulse* pulse = first_pulses_; lows != 0; --lows, ++pulse)
    total += pulse->high + pulse->low;
  return total;
}

/// Whether the noted pulses frame well, and give a count that suits the length of the message.
[[gnu::noinline]] bool RateFinder::fits(SerialDecoder& serial, uint8_t lows) const {
  const Pulse* pulse = first_pulses_;
  for (uint8_t i = 0; i != kPulsesNoted && i != pulse_count_; ++i, ++pulse) {
    const SerialDecoder::Result result = serial.feed(pulse->high, pulse->low);
    if (result == SerialDecoder::Result::kMisframed) return false;
    if (i != lows) continue;

    if (result != SerialDecoder::Result::kByte) return false;
    const uint8_t bytes = kFramesOffset + serial.byte();
    if (pulse_count_ < bytes / 2)
      return false;  // Each byte has one, but a fast message loses some.
    if (pulse_count_ > kMostLowsInAByte * bytes) return false;
  }
  return true;
}

// Given a pause, almost any two pulses are an erase at some rate: FF FF, a held key on a terminal,
// or an NEC remote's repeat code. So the high after the count must be one of three things.
bool RateFinder::is_surely_erase(uint8_t delay) const {
  if (pulse_count_ == 0) return false;    // It was sampled, and left no notes.
  const Ticks long_bit = nine_bits_ / 8;  // A bit and an eighth.
  const Ticks high = first_pulses_[1].high;

  // One stop bit. At the fastest rates, allow a tick for the rounding.
  constexpr Ticks kCoarseBit = 15;
  Ticks longest_stop_bit = long_bit;
  if (long_bit < kCoarseBit) ++longest_stop_bit;
  if (high <= longest_stop_bit) return true;

  // A pause too long to lie within any slower byte, and then a delay that few signals look like.
  const bool delay_has_three_lows = pulse_count_ >= 4;
  if (high > nine_bits_ + long_bit) return delay_has_three_lows;

  // Two stop bits, which is 1.7 to 2.1. A message that is cut short after 80 has 2.25.
  const Ticks second = high - long_bit;
  const bool two_stop_bits = 2 * second + 1 >= long_bit && second < long_bit - (long_bit >> 3);
  return two_stop_bits && (delay_has_three_lows || delay == 0);
}

}  // namespace protocol
