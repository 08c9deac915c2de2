#include "protocol/bus/frame_decoder.hpp"

namespace protocol {
namespace bus {
namespace {

/// Whether two widths could both be one bit. It only has to tell a bit from a BREAK or a rest, and
/// between nodes at 57600 baud either width can be off by a third.
bool alike(Ticks a, Ticks b) { return a / 4 < b && b / 4 < a; }

/// Eleven and a quarter bits: more than any byte has, and less than any BREAK.
bool is_break(Ticks low, Ticks nine_bits) {
  return low > nine_bits && low - nine_bits > nine_bits / 4;
}

/// One late edge can stretch a 0x55 enough to cost a byte of zeros its ninth bit. So a rate that
/// differs from the last frame's by no more than such an edge is met half way.
Ticks steadied(Ticks nine_bits, Ticks last) {
  constexpr int16_t kLatestEdge = 8;
  const auto change = static_cast<int16_t>(nine_bits - last);
  return change < -kLatestEdge || change > kLatestEdge ? nine_bits : nine_bits - change / 2;
}

}  // namespace

void FrameDecoder::await_sync(Ticks break_low) {
  state_ = 0;
  break_ = break_low;
}

// 0x55 is five lows, two bits apart. Any other low may be the BREAK before one.
[[gnu::noinline]] void FrameDecoder::take_sync(Ticks high, Ticks low) {
  // After a slower sender's long low, a BREAK passes for the start of a 0x55 until the real one
  // comes.
  if (state_ != 0 && low <= first_low_ / 4) await_sync(first_low_);
  if (low > break_ / 4) return await_sync(low);
  if (state_ == 0) {
    elapsed_ = first_low_ = low;
  } else {
    if (!alike(high, first_low_) || !alike(low, first_low_)) return await_sync(low);
    elapsed_ += high + low;
  }
  if (++state_ != kReading) return;
  if (!is_break(break_, elapsed_)) return await_sync(low);
  serial_.tune(steadied(elapsed_, nine_bits_));
  nine_bits_ = elapsed_;
  serial_.forgive_timing();  // A node's edges are late by whatever its LED scan is doing.
  reader_.begin();
}

bool FrameDecoder::feed(Ticks high, Ticks low) {
  if (state_ != kReading) {
    take_sync(high, low);
    return false;
  }
  const SerialDecoder::Result result = serial_.feed(high, low);
  if (result == SerialDecoder::Result::kNothing) return false;
  if (result == SerialDecoder::Result::kByte &&
      reader_.feed(serial_.byte()) == FrameReader::Result::kMore) {
    return false;
  }
  // A frame ends in a rest or the next BREAK. One that runs on is not ours.
  const bool whole = result == SerialDecoder::Result::kMisframed && is_break(low, nine_bits_) &&
                     busy() && reader_.feed(serial_.byte()) == FrameReader::Result::kWhole;
  await_sync(low);
  return whole;
}

bool FrameDecoder::rest(Ticks high) {
  if (!busy() || high <= nine_bits_) return false;
  serial_.finish();
  await_sync(0);
  return reader_.feed(serial_.byte()) == FrameReader::Result::kWhole;
}

}  // namespace bus
}  // namespace protocol
