#pragma once

#include "protocol/ticks.hpp"

namespace protocol {

/// Turns pulses into 8n1 bytes at a known rate. It is stricter than a UART: every high and low
/// within a byte must last a whole number of bits, so a wrong rate soon shows.
class SerialDecoder {
 public:
  enum class Result : uint8_t { kNothing, kByte, kMisframed };

  /// Sets the rate from the length of nine bits, and waits for a start bit. A width may be off by
  /// 5/16 of a bit, halved `strictness` times, plus two ticks.
  void tune(Ticks nine_bits, uint8_t strictness = 0);

  /// After tune(), takes every width as the nearest number of bits. It is for data with a checksum.
  void forgive_timing() {
    shortest_bit_ = (bit_ + 1) / 2;
    bit_leeway_ = bit_ - 1;
  }

  /// A byte ends in a high, so it is the next pulse that delivers it. After kMisframed, call
  /// finish() or tune() before feeding more.
  Result feed(Ticks high, Ticks low);

  /// Ends the last byte of a message, when the line has come to rest.
  void finish();

  uint8_t byte() const { return byte_; }

 private:
  static constexpr uint8_t kFrameBits = 10;

  bool take_run(Ticks width, uint8_t level, uint8_t& left);

  uint8_t bits_left_ = 0;
  uint8_t bits_so_far_ = 0;
  uint8_t byte_ = 0;
  uint8_t bit_ninths_ = 0;  ///< A bit lasts `bit_` ticks and this many ninths.
  Ticks bit_ = 0;
  Ticks shortest_bit_ = 0;  ///< One bit lasts from this to `bit_leeway_` more.
  Ticks bit_leeway_ = 0;
};

}  // namespace protocol
