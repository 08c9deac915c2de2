#include "tests/support/bus_model.hpp"

namespace test {

using namespace protocol::bus;

void BusModel::send(std::span<const uint8_t> bytes) {
  FrameReader reader;
  for (const uint8_t byte : bytes.subspan(1)) reader.feed(byte);
  ++master_frames;
  collisions += waiting_.empty() ? 0 : 1;
  deliver({-1, reader.frame()});
}

void BusModel::deliver(const Talk& talk) {
  while (joined_ < nodes.size() && !nodes[joined_].switch_open()) ++joined_;
  // Only a node whose switch is open heeds an announcement, so the others need not be troubled.
  const bool announcement = talk.frame.op() == Op::kAnnounce || talk.frame.op() == Op::kAnnounced;
  const size_t end = std::min(joined_ + 1, nodes.size());
  for (size_t i = announcement ? joined_ : 0; i < end; ++i) {
    ++deliveries;
    Frame reply;
    if (static_cast<int>(i) == talk.node || misses(i, talk.frame) ||
        !nodes[i].hear(talk.frame, reply))
      continue;
    if (talk.frame.op() == Op::kRollCall && i != 0) continue;  // It is behind an open switch.
    collisions += waiting_.empty() ? 0 : 1;
    waiting_.push_back({static_cast<int>(i), reply});
  }
  if (talk.frame.op() == Op::kRollCall) joined_ = 0;
}

sim::Bytes BusModel::wait(sim::Time duration) {
  now_ += duration;
  if (waiting_.empty()) return {};
  const Talk talk = waiting_.front();
  waiting_.pop_front();
  ++node_frames;
  deliver(talk);
  sim::Bytes wire(1 + talk.frame.size + kFramingBytes);  // A BREAK reads as a zero.
  encode(talk.frame, &wire[1]);
  if (garbles(talk.frame)) wire.back() ^= 1;
  return wire;
}

}  // namespace test
