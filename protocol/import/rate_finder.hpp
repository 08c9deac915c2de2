#pragma once

#include "protocol/serial/decoder.hpp"
#include "protocol/ticks.hpp"

namespace protocol {

/// Finds the rate of an import message. It only takes notes while the message arrives, and does
/// the work in the gap that follows.
///
/// The first byte is a count of at most 128. Below 128 it ends in a zero, so one of the first five
/// rising edges is nine bits in; for 128 the first is eight bits in. That makes six readings. The
/// winner is the one that frames the opening pulses most exactly and gives a count that suits the
/// length of the message.
class RateFinder {
 public:
  /// Starts on a new message.
  void begin() { pulse_count_ = trials_left_ = 0; }

  void note(Ticks high, Ticks low) {
    const uint8_t index = pulse_count_;
    if (index == kMostPulses) return;
    pulse_count_ = index + 1;
    if (index >= kPulsesNoted) return;
    Pulse* pulse = first_pulses_ + index;
    pulse->high = high;
    pulse->low = low;
  }

  /// The rate read the noted message well, so a later failure is not the reading's fault.
  void trust() { last_failed_reading_ = kNoReading; }

  /// The rate did not read the noted message: look for another.
  void search();

  /// Tries one more reading, if a search is on, and leaves `serial` tuned to the winner.
  void step(SerialDecoder& serial);

  bool searching() const { return trials_left_ != 0; }
  Ticks nine_bits() const { return nine_bits_; }
  bool has_rate() const { return nine_bits_ != 0; }

  /// The length of nine bits, if the pulses will come too fast to keep up with; or else 0.
  uint8_t fast_nine_bits() const { return fast_nine_bits_; }

  /// Whether frames can be trusted as they are being read: slow enough to time, or else sampled.
  bool suits_frames() const { return nine_bits_ >= kFastNineBits || fast_nine_bits_ != 0; }

  /// Whether the noted message, which reads as "erase" with this delay, can be nothing else.
  bool is_surely_erase(uint8_t delay) const;

 private:
  struct Pulse {
    Ticks high;
    Ticks low;
  };

  /// Above 57600 baud on a slow clock, pulses are decoded more slowly than they come, and the edge
  /// interrupt is long enough to time a spike as a bit.
  static constexpr Ticks kFastNineBits = 132;

  static constexpr uint8_t kPulsesNoted = 8;
  static constexpr uint8_t kMostPulses = 255;
  static constexpr uint8_t kNoReading = 0;

  Ticks time_to_end_of(uint8_t lows) const;
  bool fits(SerialDecoder& serial, uint8_t lows) const;

  uint8_t pulse_count_ = 0;
  uint8_t trials_left_ = 0;
  uint8_t last_failed_reading_ = kNoReading;
  uint8_t fast_nine_bits_ = 0;
  Ticks nine_bits_ = 0;
  Pulse first_pulses_[kPulsesNoted] = {};
};

}  // namespace protocol
