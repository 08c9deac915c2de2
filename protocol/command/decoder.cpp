#include "protocol/command/decoder.hpp"

namespace protocol {
namespace {

// Pulses may be 10 % off. So two that mean the same are within 1.22 of each other (6 steps), a zero
// and a one are 1.64 to 4.9 apart (14 to 46), and a start bit is at least 1.23 longer than either.
constexpr uint8_t kAlikeSteps = 10;
constexpr uint8_t kFarthestSteps = 51;
constexpr uint8_t kStartSteps = 3;

constexpr LogWidth kLongestHigh = log_width(20000);
constexpr LogWidth kEndless = 0xFF;

[[gnu::always_inline]] inline bool within(LogWidth a, LogWidth b, uint8_t steps) {
  return static_cast<uint8_t>(a - b + steps) <= static_cast<uint8_t>(2 * steps);
}

[[gnu::always_inline]] inline bool alike(LogWidth a, LogWidth b) {
  return within(a, b, kAlikeSteps);
}

/// The first width sets the standard, and those that conform to it steady it.
[[gnu::always_inline]] inline bool conforms(LogWidth& standard, LogWidth width) {
  if (standard != 0) {
    if (!alike(standard, width)) return false;
    width += static_cast<int8_t>(standard - width) >> 1;
  }
  standard = width;
  return true;
}

bool could_start(LogWidth low, LogWidth bit) {
  return low >= static_cast<uint8_t>(bit + kStartSteps);
}

}  // namespace

bool CommandDecoder::feed(LogWidth high, LogWidth low) {
  if (!take_bit(high, low)) return take_non_bit(high, low);
  return busy() && held_back_;
}

/// For a pulse that is not the next bit of a packet.
bool CommandDecoder::take_non_bit(LogWidth high, LogWidth low) {
  bool confirmed = false;
  LogWidth lead = high;
  held_back_ = false;
  if (busy()) {
    // The next start bit ends a packet as a rest does.
    const bool next_start =
        static_cast<uint8_t>(low + kAlikeSteps) >= start_low_ && could_start(low, longest_bit_low_);
    const bool inside_a_burst = !is_rest(high > high_before_start_ ? high : high_before_start_);
    if (next_start) lead = kEndless;
    confirmed = rest(lead);
    if (busy()) refuse(Rule::kSeventeenthBit, bits_);
    if (inside_a_burst) {
      held_back_ = confirmed;
      if (confirmed) refuse(Rule::kInsideABurst, kCommandBits);
      confirmed = false;
    }
  } else if (bits_ == 1) {
    // After a stray pulse, the real start bit may have been taken for the first data bit.
    start_low_ = zero_.low;
    bits_ = high_before_start_ = 0;
    if (take_bit(high, low)) return false;
  }
  // Remember how long a false start was, until a high of about that length has gone by.
  if (start_low_ > longest_recent_low_) longest_recent_low_ = start_low_;
  if (static_cast<uint8_t>(high + kAlikeSteps) > longest_recent_low_) longest_recent_low_ = 0;
  high_before_start_ = lead;
  start_low_ = low;
  bits_ = 0;
  return confirmed;
}

[[gnu::noinline]] bool CommandDecoder::rest(LogWidth high) {
  if (!busy() || !is_rest(high)) return false;
  const bool confirmed = stands_alone();
  longest_recent_low_ = 0;
  if (confirmed) {
    command_ = word_;
    // Serial data can hide a packet, whose timing would make a real sender's seem inverted.
    if (high_before_start_ > start_low_) {
      taught_start_ = start_low_;
      taught_zero_ = zero_.low;
      taught_one_ = one_.low;
    }
  }
  abandon();
  return confirmed;
}

[[gnu::noinline]] bool CommandDecoder::take_bit(LogWidth high, LogWidth low) {
  if (busy()) return false;
  if (low == 0 || high == 0) return refuse(Rule::kPulseTooShort, bits_);
  if (high > kLongestHigh) return refuse(Rule::kHighTooLong, bits_);
  if (!could_start(start_low_, low)) return refuse(Rule::kStartTooShort, bits_);
  if (bits_ == 0) {
    // Every ID in use is below 16, so the first bit shows what a zero looks like.
    zero_.low = zero_.high = one_.low = one_.high = longest_bit_low_ = 0;
  } else if (!conforms((word_ & 1) != 0 ? one_.high : zero_.high, high)) {
    return refuse(Rule::kHighsUneven, bits_);
  }

  auto word = static_cast<uint16_t>(word_ << 1);
  if (!conforms(zero_.low, low)) {
    if (!within(zero_.low, low, kFarthestSteps)) return refuse(Rule::kLowsTooFarApart, bits_);
    if (!conforms(one_.low, low)) return refuse(Rule::kThirdWidthOfLow, bits_);
    word |= 1;
  }
  word_ = word;
  if (low > longest_bit_low_) longest_bit_low_ = low;
  ++bits_;
  return true;
}

/// Too long for the high of a last bit, which may be the packet's first one. That it must outlast
/// the start bit too takes out half of the packets that random serial data makes by chance.
[[gnu::noinline]] bool CommandDecoder::is_rest(LogWidth high) const {
  LogWidth longest = one_.high == 0 ? zero_.low : one_.high;
  if (zero_.high > longest) longest = zero_.high;
  return high > start_low_ && high > static_cast<uint8_t>(longest + kAlikeSteps);
}

/// The checks on a packet that has all of its bits.
bool CommandDecoder::stands_alone() {
  // The end of an RC6 frame is a perfect "all off", but for the longer low that began it.
  if (static_cast<uint8_t>(start_low_ + kAlikeSteps) < longest_recent_low_)
    return refuse(Rule::kAfterALongerLow, bits_);
  if (ends_a_tone()) return refuse(Rule::kEndOfATone, bits_);
  return !begins_with_a_one() || refuse(Rule::kBeginsWithAOne, bits_);
}

/// When a hum stops, its last 16 lows are "all off" if the one before was a little longer.
bool CommandDecoder::ends_a_tone() const {
  return one_.low == 0 && alike(start_low_, zero_.low) &&
         high_before_start_ <= static_cast<uint8_t>(zero_.high + kAlikeSteps);
}

/// Such a packet was read with its bits inverted: what we took for a one is the known zero.
bool CommandDecoder::begins_with_a_one() const {
  return alike(start_low_, taught_start_) && !alike(zero_.low, taught_zero_) &&
         (taught_one_ == 0 || alike(zero_.low, taught_one_)) &&
         (one_.low == 0 || alike(one_.low, taught_zero_));
}

}  // namespace protocol
