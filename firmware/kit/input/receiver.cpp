#include "firmware/kit/input/receiver.hpp"

#include <stddef.h>

#include "firmware/kit/input/commands.hpp"
#include "firmware/kit/input/controls.hpp"
#include "firmware/kit/input/remote.hpp"
#include "firmware/kit/storage/user_pattern.hpp"
#include "hal/api/edges.hpp"
#include "hal/api/sampler.hpp"
#include "hal/near.hpp"
#include "protocol/receiver/receiver.hpp"

namespace firmware {
namespace receiver {
namespace {

using protocol::ImportDecoder;
using protocol::Receiver;

Receiver wire;

using Inbox = ImportDecoder::Inbox;
static_assert(offsetof(Inbox, size) == hal::sampler::kSize &&
                  offsetof(Inbox, repeats) == hal::sampler::kRepeats &&
                  offsetof(Inbox, bytes) == hal::sampler::kBytes &&
                  sizeof(Inbox::bytes) == hal::sampler::kCapacity &&
                  Inbox::kSpoiled == hal::sampler::kSpoiled,
              "the sampler fills the import decoder's inbox");

void obey_command() {
  if (controls::idle()) commands::obey(wire.command());
}

[[gnu::noinline]] void decode_pulses() {
  Receiver& receiver = wire;
  receiver.imports().hold(user_pattern::saving());
  for (hal::edges::Pulse pulse; hal::edges::pop(pulse);) {
    if (receiver.feed(pulse.high_us, pulse.low_us)) obey_command();
  }
  if (hal::edges::take_loss()) receiver.miss_pulses();
}

[[gnu::noinline]] void rest(protocol::Ticks high) {
  Receiver& receiver = hal::near(wire);
  ImportDecoder& imports = receiver.imports();

  // The sampler's interrupt must keep out of the message while it is judged.
  if (imports.ends_after(high)) hal::sampler::disarm();
  switch (receiver.rest(high)) {
    case Receiver::Finding::kCommand:
      return obey_command();
    case Receiver::Finding::kKey:
      return remote::obey(receiver.key());
    case Receiver::Finding::kPattern:
      if (controls::idle()) user_pattern::save(imports.message(), imports.size());
      return;
    case Receiver::Finding::kNothing:
      // It is armed only in a gap, so as not to cut into a command.
      if (high >= ImportDecoder::kGap)
        hal::sampler::arm(imports.fast_nine_bits(), &imports.inbox());
  }
}

}  // namespace

bool poll() {
  if (!hal::edges::active()) return false;
  decode_pulses();
  rest(hal::edges::rest_us());
  return wire.busy();
}

}  // namespace receiver
}  // namespace firmware
