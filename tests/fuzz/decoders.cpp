// Feeds the decoders any pulses at all. Each three bytes are an event, and a width or two.
#include <cstdlib>
#include <span>

#include "protocol/command/decoder.hpp"
#include "protocol/import/decoder.hpp"
#include "protocol/rc5/decoder.hpp"

namespace {

void require(bool truth) {
  if (!truth) std::abort();
}

struct Decoders {
  void rest(protocol::Ticks high) {
    if (commands.rest(protocol::log_width(high))) require(commands.command().bits() < 0x8000);
    if (keys.rest(protocol::log_width(high))) require(keys.frame().bits >> 13 == 1);
    for (int steps = 0; steps == 0 || (imports.busy() && high > 40000); ++steps) {
      require(steps < 40);
      if (imports.rest(high)) require(imports.size() <= protocol::kMaxMessageBytes);
    }
  }

  void feed(protocol::Ticks high, protocol::Ticks low) {
    imports.feed(high, low);
    keys.feed(protocol::log_width(high), protocol::log_width(low));
    if (commands.feed(protocol::log_width(high), protocol::log_width(low))) {
      require(commands.command().bits() < 0x8000);
    }
    require(imports.inbox().size <= protocol::kMaxMessageBytes);
  }

  protocol::CommandDecoder commands;
  protocol::ImportDecoder imports;
  protocol::Rc5Decoder keys;
};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  Decoders decoders;
  for (int repeat = 0; repeat < 3; ++repeat) {  // An import needs that many.
    for (std::span rest(data, size); rest.size() >= 3; rest = rest.subspan(3)) {
      const int scale = rest[0] % 16;
      const auto high = static_cast<protocol::Ticks>(rest[1] << scale % 9);
      if (scale == 15) {
        decoders.commands.abandon();
        decoders.keys.abandon();
        decoders.imports.skip();
      } else if (scale == 14) {
        decoders.imports.hold(rest[1] % 2 != 0);
      } else {
        if (scale > 8) decoders.rest(rest[1] << 8);
        decoders.feed(high, rest[2] << scale % 9);
      }
    }
    decoders.rest(48000);
  }
  return 0;
}
