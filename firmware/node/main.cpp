// A node of the addressed bus: it hears frames, shows what they say, and answers.
#include "firmware/node/board.hpp"
#include "firmware/runtime/loop.hpp"
#include "hal/api/edges.hpp"
#include "hal/api/leds.hpp"
#include "hal/api/system.hpp"
#include "hal/api/talker.hpp"
#include "protocol/bus/frame_decoder.hpp"

namespace firmware {
namespace bus {
namespace {

using namespace protocol::bus;

/// After a frame's rest, so that the slowest node has dealt with it before the answer begins.
constexpr uint16_t kTurnaroundUs = 700;

// 4800 to 57600 baud, on any clock.
constexpr uint16_t kShortestNineBits = 130;
constexpr uint16_t kLongestNineBits = 2200;

Node node;
FrameDecoder decoder;
uint16_t master_nine_bits;

Frame reply;
uint8_t wire[kMaxNodeFrameBytes + kFramingBytes];
uint8_t wire_size;  ///< Not 0 while a reply waits its turn.
uint16_t heard_us;

[[gnu::noinline]] void hear() {
  heard_us = hal::clock::now_us();
  const Frame& frame = decoder.frame();
  if (!frame.from_node()) master_nine_bits = decoder.nine_bits();
  const bool can_answer =
      master_nine_bits >= kShortestNineBits && master_nine_bits <= kLongestNineBits;
  wire_size = node.hear(frame, reply) && can_answer ? encode(reply, wire) : 0;
  show(node);
}

[[gnu::noinline]] void decode_pulses() {
  for (hal::edges::Pulse pulse; hal::edges::pop(pulse);) {
    wire_size = 0;  // Someone else is talking.
    if (decoder.feed(pulse.high_us, pulse.low_us)) hear();
  }
}

struct Jobs {
  static void take_input() {
    if (!hal::edges::active()) return;
    decode_pulses();
    if (decoder.rest(hal::edges::rest_us())) hear();
    if (hal::edges::take_loss()) decoder.skip();  // At once, for a long BREAK may be about to end.
  }

  static void count_millisecond(uint16_t /*ms_us*/) {
    bus::count_millisecond(node);
    hal::system::feed_watchdog();
  }

  static bool skip_millisecond(uint16_t /*ms_us*/) { return false; }

  static void give_output() {
    if (wire_size == 0 || static_cast<uint16_t>(hal::clock::now_us() - heard_us) < kTurnaroundUs)
      return;
    if (hal::edges::rest_us() != 0 && !hal::talker::sending())
      hal::talker::send(wire, wire_size, master_nine_bits);
    wire_size = 0;
  }

  static void rest(uint16_t /*now_us*/, uint16_t next_ms_us) {
    if (!decoder.busy() && wire_size == 0) hal::system::idle(next_ms_us);
  }
};

}  // namespace
}  // namespace bus
}  // namespace firmware

int main() {
  using namespace firmware::bus;
  const bool after_click = hal::system::start();
  hal::clock::start();
  hal::leds::start();
  hal::edges::start();
  hal::edges::listen(true);
  start_board(node, after_click);
  hal::system::run();
  show(node);
  firmware::run_loop(Jobs{});
}
