#include "firmware/kit/input/receiver.hpp"

#include <stddef.h>

#include "firmware/kit/flags.hpp"
#include "firmware/kit/input/commands.hpp"
#include "firmware/kit/input/controls.hpp"
#include "firmware/kit/storage/user_pattern.hpp"
#include "hal/api/edges.hpp"
#include "hal/api/sampler.hpp"
#include "hal/near.hpp"
#include "protocol/command/decoder.hpp"
#include "protocol/import/decoder.hpp"
#include "protocol/rc5/decoder.hpp"

namespace firmware {
namespace receiver {
namespace {

using protocol::log_width;

protocol::CommandDecoder command_decoder;
protocol::ImportDecoder import_decoder;
protocol::Rc5Decoder rc5_decoder;

using Inbox = protocol::ImportDecoder::Inbox;
static_assert(offsetof(Inbox, size) == hal::sampler::kSize &&
                  offsetof(Inbox, repeats) == hal::sampler::kRepeats &&
                  offsetof(Inbox, bytes) == hal::sampler::kBytes &&
                  sizeof(Inbox::bytes) == hal::sampler::kCapacity,
              "the sampler fills the import decoder's inbox");

/// A fast import leaves time for one decoder only. So the others sit out a well-framed message once
/// it has a pulse too quick for them, or more than a packet's with no command and no break for us.
constexpr uint8_t kQuickPulseUs = 36;
constexpr uint8_t kPulsesWithoutBreak = 20;
using flags::ImportOnly;

void obey_command() {
  if (controls::idle()) commands::obey(command_decoder.command());
}

[[gnu::noinline]] void abandon_commands_and_keys() {
  command_decoder.abandon();
  rc5_decoder.abandon();
}

/// True when the pulse completes a command.
bool decode_command_or_key(protocol::Ticks high_us, protocol::Ticks low_us) {
  const protocol::LogWidth high = log_width(high_us);
  const protocol::LogWidth low = log_width(low_us);
  rc5_decoder.feed(high, low);
  return command_decoder.feed(high, low);
}

[[gnu::noinline]] void decode_pulses() {
  protocol::ImportDecoder& import = hal::near(import_decoder);
  import.hold(user_pattern::saving());
  uint8_t pulses_without_break = 0;
  for (hal::edges::Pulse pulse; hal::edges::pop(pulse);) {
    import.feed(pulse.high_us, pulse.low_us);
    if (ImportOnly::is_set()) continue;
    if (import.reading() && (pulse.high_us + pulse.low_us < kQuickPulseUs ||
                             ++pulses_without_break == kPulsesWithoutBreak)) {
      ImportOnly::set();
      abandon_commands_and_keys();
    } else if (decode_command_or_key(pulse.high_us, pulse.low_us)) {
      obey_command();
      pulses_without_break = 0;
    }
  }
  if (hal::edges::take_loss()) {
    abandon_commands_and_keys();
    import.skip();
  }
}

void rest_commands_and_keys(protocol::LogWidth high) {
  if (command_decoder.rest(high)) obey_command();
  protocol::Rc5Decoder& rc5 = hal::near(rc5_decoder);
  if (rc5.rest(high)) controls::take_key(rc5.frame());
}

void rest_import(protocol::Ticks high) {
  protocol::ImportDecoder& import = hal::near(import_decoder);
  if (high >= protocol::ImportDecoder::kGap) {
    // The sampler's interrupt must keep out of the message while it is judged.
    if (import.ends_after(high)) hal::sampler::disarm();
    if (import.rest(high) && controls::idle()) {
      user_pattern::save(import.message(), import.size());
      import.hold(true);
      command_decoder.forget_sender();  // The pattern may have spelled a packet.
    }
    // It is armed only in a gap, so as not to cut into a command.
    hal::sampler::arm(import.fast_nine_bits(), &import.inbox());
  }
  if (!import.reading()) ImportOnly::clear();
}

[[gnu::noinline]] void rest(protocol::Ticks high) {
  rest_commands_and_keys(log_width(high));
  rest_import(high);
}

}  // namespace

bool poll() {
  if (!hal::edges::active()) return false;
  decode_pulses();
  rest(hal::edges::rest_us());
  return command_decoder.busy() || import_decoder.busy();
}

}  // namespace receiver
}  // namespace firmware
