#pragma once

#include "protocol/bus/frame.hpp"
#include "protocol/serial/decoder.hpp"

namespace protocol {
namespace bus {

/// Turns pulses into frames, measuring the rate from each one's 0x55.
class FrameDecoder {
 public:
  /// Takes a low and the high before it. True when that completes a frame, which frame() holds
  /// until the next one's 0x55 has passed.
  bool feed(Ticks high, Ticks low);

  /// Says how long the line has been high. True when that completes a frame.
  bool rest(Ticks high);

  /// Says that pulses were lost, as a BREAK too long to time is.
  void skip() { await_sync(0xFFFF); }

  /// Whether a frame is waiting for its rest.
  bool busy() const { return state_ == kReading && reader_.ending(); }

  /// The rate of the latest 0x55.
  Ticks nine_bits() const { return nine_bits_; }

  const Frame& frame() const { return reader_.frame(); }

 private:
  /// Below this, `state_` counts the lows of the 0x55.
  static constexpr uint8_t kReading = 5;

  void await_sync(Ticks break_low);
  void take_sync(Ticks high, Ticks low);

  uint8_t state_ = 0;
  Ticks break_ = 0;
  Ticks first_low_ = 0;
  Ticks elapsed_ = 0;
  Ticks nine_bits_ = 0;
  SerialDecoder serial_;
  FrameReader reader_;
};

}  // namespace bus
}  // namespace protocol
