#pragma once

#include "protocol/command/decoder.hpp"
#include "protocol/import/decoder.hpp"
#include "protocol/rc5/decoder.hpp"

namespace protocol {

/// Everything that the kit can hear on its wire. It owns the three decoders, and decides between
/// them from the pulses alone, so it finds the same things however quickly it is run.
class Receiver {
 public:
  enum class Finding : uint8_t { kNothing, kCommand, kKey, kPattern };

  /// Takes a low and the high before it. True when that confirms a command.
  bool feed(Ticks high, Ticks low) {
    imports_.feed(high, low);
    return !(imports_.reading() && crowded()) && share(high, low);
  }

  /// Says that pulses went by unfed.
  void miss_pulses();

  /// Says how long the line has been high. Call it again until it finds nothing and is not busy().
  Finding rest(Ticks high);

  /// Whether rest() may find more without another pulse.
  bool busy() const { return commands_.busy() || imports_.busy(); }

  Command command() const { return commands_.command(); }
  Rc5Frame key() const { return keys_.frame(); }

  /// It has the pattern that was found, and the inbox for imports that are too fast to feed.
  ImportDecoder& imports() { return imports_; }

  Refusal take_command_refusal() { return commands_.take_refusal(); }
  Refusal take_key_refusal() { return keys_.take_refusal(); }

 private:
  /// The chip needs up to this long to put a pulse through all three decoders. Its queue can take
  /// up the backlog from a packet of quicker ones, and from the start bit that confirms it.
  static constexpr uint8_t kQuickPulse = 80;
  static constexpr uint8_t kMostQuickPulses = 1 + kCommandBits + 1;

  /// No packet has a cell this short: 50 us, less a tenth for the sender and a tenth for the clock.
  static constexpr uint8_t kTooQuickForACommand = 39;

  bool crowded() const { return quick_pulses_ > kMostQuickPulses; }
  bool share(Ticks high, Ticks low);
  void abandon_commands_and_keys();

  uint8_t quick_pulses_ = 0;  ///< In a well-framed message, since it began or made a command.
  CommandDecoder commands_;
  Rc5Decoder keys_;
  ImportDecoder imports_;
};

}  // namespace protocol
