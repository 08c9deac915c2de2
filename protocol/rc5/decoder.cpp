#include "protocol/rc5/decoder.hpp"

namespace protocol {
namespace {

// A half bit is 889 us. Receivers move the end of a mark, which is a low, from 139 us early to
// 167 us late. Our clock adds its 10 %.
constexpr LogWidth kShortestHalf = log_width(600);
constexpr LogWidth kShortestWhole = log_width(1250);
constexpr LogWidth kLongestWhole = log_width(2250);

// The first mark of a frame can end up to 350 us late, which shortens the high after it as well.
constexpr uint8_t kFirstMarkSteps = 4;
constexpr LogWidth kShortestFirstHalf = log_width(450);

constexpr LogWidth kRest = log_width(12000);

constexpr uint8_t kFirstHigh = 3;  ///< It begins this many half bits in, at the latest.
constexpr uint8_t kLastMiddle = 2 * 14 - 1;

}  // namespace

// Each bit has an edge in its middle: a fall for a one and a rise for a zero.
void Rc5Decoder::take_run(LogWidth width, uint8_t level) {
  uint8_t half_bits = half_bits_;
  if (half_bits == 0) return;
  const bool whole = width >= kShortestWhole;
  const LogWidth shortest = half_bits <= kFirstHigh ? kShortestFirstHalf : kShortestHalf;
  if (width < shortest || width > kLongestWhole || half_bits > kLastMiddle ||
      (whole && half_bits % 2 == 0)) {
    refuse(Rule::kNotAHalfOrWholeBit, half_bits);
    return abandon();
  }
  half_bits += whole ? 2 : 1;
  if (half_bits % 2 != 0) bits_ = static_cast<uint16_t>(bits_ << 1 | level);
  half_bits_ = half_bits;
}

void Rc5Decoder::feed(LogWidth high, LogWidth low) {
  if (high >= kRest) {  // The first half of the first bit is lost in the rest.
    half_bits_ = 1;
    bits_ = 1;
    low -= kFirstMarkSteps;
  } else {
    if (half_bits_ == 0) return;
    take_run(high, 1);
  }
  take_run(low, 0);
}

bool Rc5Decoder::rest(LogWidth high) {
  if (high < kRest) return false;
  const bool whole = half_bits_ == kLastMiddle || half_bits_ == kLastMiddle + 1;
  abandon();
  return whole;
}

}  // namespace protocol
