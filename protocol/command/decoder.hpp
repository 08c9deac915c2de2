#pragma once

#include "protocol/command/command.hpp"
#include "protocol/log_width.hpp"
#include "protocol/refusal.hpp"

namespace protocol {

/// Turns pulses into display commands, learning the sender's timing from each packet.
///
/// A packet counts once the line shows that it has no 17th bit, by a rest or by the next start
/// bit. Without that, the head of a serial message such as 80 55 55 55 would read as "all off".
///
/// A packet with other pulses close on both sides may be part of some longer burst, such as a
/// foreign remote's. It is held back, and counts only if a whole packet follows it.
class CommandDecoder : public KeepsRefusals {
 public:
  /// Takes a low and the high before it. True when that confirms a command, which command() holds.
  bool feed(LogWidth high, LogWidth low);

  /// Says how long the line has been high. True when that confirms a command.
  bool rest(LogWidth high);

  /// Whether a packet is waiting for its rest.
  bool busy() const { return bits_ == kCommandBits; }

  /// Forgets the packet in progress, for when pulses were lost.
  void abandon() { start_low_ = bits_ = 0; }

  /// Forgets the last sender's timing, for when it may have been learned from something else.
  void forget_sender() { taught_start_ = 0; }

  Command command() const { return Command(command_); }

 private:
  /// The widths of one value of bit, or 0 until it has been seen.
  struct Shape {
    LogWidth low;
    LogWidth high;
  };

  bool is_rest(LogWidth high) const;
  bool take_bit(LogWidth high, LogWidth low);
  bool take_non_bit(LogWidth high, LogWidth low);
  bool stands_alone();
  bool ends_a_tone() const;
  bool begins_with_a_one() const;

  Shape zero_{};
  Shape one_{};
  LogWidth high_before_start_ =
      0;  ///< The high before the start bit; endless if a packet came just before.
  LogWidth start_low_ = 0;
  LogWidth longest_bit_low_ = 0;
  LogWidth longest_recent_low_ = 0;  ///< The longest false start since the last packet or rest.
  uint8_t bits_ = 0;
  uint16_t word_ = 0;
  uint16_t command_ = 0;
  bool held_back_ = false;

  // The lows of the last packet that came after a rest or another packet.
  LogWidth taught_start_ = 0;
  LogWidth taught_zero_ = 0;
  LogWidth taught_one_ = 0;
};

}  // namespace protocol
