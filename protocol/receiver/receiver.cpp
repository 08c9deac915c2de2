#include "protocol/receiver/receiver.hpp"

namespace protocol {

// A fast import leaves the chip time for one decoder only. So once a well-framed message has shown
// that it is no packet, the other two sit out the rest of it.
bool Receiver::share(Ticks high, Ticks low) {
  const auto period = static_cast<Ticks>(high + low);
  if (imports_.reading() && period < kQuickPulse) {
    if (period < kTooQuickForACommand) quick_pulses_ = kMostQuickPulses;
    ++quick_pulses_;
    if (crowded()) {
      abandon_commands_and_keys();
      return false;
    }
  }

  const LogWidth log_high = log_width(high);
  const LogWidth log_low = log_width(low);
  keys_.feed(log_high, log_low);
  if (!commands_.feed(log_high, log_low)) return false;
  quick_pulses_ = 0;
  return true;
}

void Receiver::miss_pulses() {
  abandon_commands_and_keys();  // They could otherwise join two halves into a whole.
  imports_.skip();
}

Receiver::Finding Receiver::rest(Ticks high) {
  const LogWidth log_high = log_width(high);
  if (commands_.rest(log_high)) {
    quick_pulses_ = 0;
    return Finding::kCommand;
  }
  if (keys_.rest(log_high)) return Finding::kKey;
  if (high < ImportDecoder::kGap) return Finding::kNothing;
  quick_pulses_ = 0;
  if (!imports_.rest(high)) return Finding::kNothing;
  commands_.forget_sender();  // The pattern may have spelled a packet.
  return Finding::kPattern;
}

void Receiver::abandon_commands_and_keys() {
  commands_.abandon();
  keys_.abandon();
}

}  // namespace protocol
