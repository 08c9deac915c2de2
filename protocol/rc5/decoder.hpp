#pragma once

#include "protocol/log_width.hpp"
#include "protocol/refusal.hpp"

namespace protocol {

/// A Philips RC5 frame: two start bits, a toggle, 5 bits of address and 6 of key.
struct Rc5Frame {
  uint16_t bits;

  /// Flips at each new press, so a held key repeats the very same frame.
  constexpr bool toggle() const { return (bits & 0x0800) != 0; }
  constexpr uint8_t address() const { return bits >> 6 & 0x1F; }

  /// Extended RC5 clears the second start bit for keys 64 to 127.
  constexpr uint8_t key() const {
    return (bits & 0x1000) != 0 ? bits & 0x3F : (bits & 0x3F) | 0x40;
  }
};

/// Turns pulses from an active-low infrared receiver into RC5 frames. A frame needs a rest on both
/// sides, or else serial data at 1200 baud could pass for one.
class Rc5Decoder : public KeepsRefusals {
 public:
  /// Takes a low and the high before it.
  void feed(LogWidth high, LogWidth low);

  /// Says how long the line has been high. True when that confirms a frame, which frame() holds.
  bool rest(LogWidth high);

  /// Forgets the frame in progress, for when pulses were lost.
  void abandon() { half_bits_ = 0; }

  Rc5Frame frame() const { return {bits_}; }

 private:
  void take_run(LogWidth width, uint8_t level);

  uint8_t half_bits_ = 0;  ///< Since the frame began; 0 outside one.
  uint16_t bits_ = 0;
};

}  // namespace protocol
