#include "protocol/serial/decoder.hpp"

namespace protocol {
namespace {

/// By how much a late interrupt can change a width.
constexpr Ticks kJitterTicks = 2;

/// Now and then the scan makes that three. If the true rate failed for it in the strictest round of
/// a search, a slower and wrong one could win the next.
constexpr Ticks kLeastSlack = 4;

}  // namespace

void SerialDecoder::tune(Ticks nine_bits, uint8_t strictness) {
  bit_ = nine_bits / 9;
  bit_ninths_ = static_cast<uint8_t>(nine_bits % 9);
  const Ticks five_sixteenths = (bit_ >> 2) + (bit_ >> 4);
  Ticks slack = ((five_sixteenths - 1) >> strictness) + 1 + kJitterTicks;
  if (slack < kLeastSlack) slack = kLeastSlack;
  shortest_bit_ = bit_ - slack + 1;
  bit_leeway_ = 2 * slack - 1;
  bits_left_ = 0;
}

/// Shifts in a high or a low, up to the stop bit. False unless it lasts a whole number of bits.
[[gnu::always_inline]] inline bool SerialDecoder::take_run(Ticks width, uint8_t level,
                                                           uint8_t& left) {
  uint8_t ninths = bit_ninths_;
  for (Ticks step = shortest_bit_; width >= step;) {
    width -= step;
    if (--left == 0) return level != 0;  // The stop bit may last any time.
    bits_so_far_ = bits_so_far_ / 2 | level;
    if (width <= bit_leeway_) return true;

    step = bit_;  // And a tick more, whenever the ninths add up to one.
    ninths += bit_ninths_;
    if (ninths >= 9) {
      ninths -= 9;
      ++step;
    }
  }
  return false;
}

// Budget: 65 cycles for the shortest pulse. Longer ones have time to spare.
SerialDecoder::Result SerialDecoder::feed(Ticks high, Ticks low) {
  Result result = Result::kNothing;
  uint8_t left = bits_left_;
  if (left != 0) {
    if (!take_run(high, 0x80, left)) return Result::kMisframed;
    if (left == 0) {
      byte_ = bits_so_far_;
      result = Result::kByte;
    }
  }
  if (left == 0) left = kFrameBits;
  if (!take_run(low, 0, left)) return Result::kMisframed;
  bits_left_ = left;
  return result;
}

void SerialDecoder::finish() {
  uint8_t byte = bits_so_far_;
  for (uint8_t left = bits_left_; left > 1; --left) byte = byte >> 1 | 0x80;
  byte_ = byte;
  bits_left_ = 0;
}

}  // namespace protocol
