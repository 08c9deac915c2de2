// Feeds the kit's receiver any pulses at all. Each three bytes are an event, and a width or two.
#include <cstdlib>
#include <span>

#include "protocol/receiver/receiver.hpp"

namespace {

using protocol::Receiver;

void require(bool truth) {
  if (!truth) std::abort();
}

void rest(Receiver& receiver, protocol::Ticks high) {
  using enum Receiver::Finding;
  for (int steps = 0;; ++steps) {
    require(steps < 40);
    const Receiver::Finding found = receiver.rest(high);
    if (found == kCommand) require(receiver.command().bits() < 0x8000);
    if (found == kKey) require(receiver.key().bits >> 13 == 1);
    if (found == kPattern) require(receiver.imports().size() <= protocol::kMaxMessageBytes);
    if (found == kNothing && (!receiver.imports().busy() || high <= 40000)) return;
  }
}

void feed(Receiver& receiver, protocol::Ticks high, protocol::Ticks low) {
  if (receiver.feed(high, low)) require(receiver.command().bits() < 0x8000);
  require(receiver.imports().inbox().size <= protocol::kMaxMessageBytes);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  Receiver receiver;
  for (int repeat = 0; repeat < 3; ++repeat) {  // An import needs that many.
    for (std::span left(data, size); left.size() >= 3; left = left.subspan(3)) {
      const int scale = left[0] % 16;
      if (scale == 15) {
        receiver.miss_pulses();
      } else if (scale == 14) {
        receiver.imports().hold(left[1] % 2 != 0);
      } else {
        if (scale > 8) rest(receiver, left[1] << 8);
        feed(receiver, left[1] << scale % 9, left[2] << scale % 9);
      }
    }
    rest(receiver, 48000);
  }
  return 0;
}
