#include "host/bus/master.hpp"

#include <mutex>

#include "host/io_names.hpp"

namespace host::bus {
namespace {

using namespace std::chrono_literals;
using protocol::bus::FrameReader;
using protocol::bus::Op;

Frame frame_at(Op op, Point point) { return Frame{}.begin(op).add_word(point.x).add_word(point.y); }

Frame frame_over(Op op, const Rectangle& area) {
  return frame_at(op, area.corner).add_word(area.width).add_word(area.height);
}

Point point_of(const Frame& frame) { return {frame.word(0), frame.word(2)}; }

}  // namespace

void Master::send(const Frame& frame) {
  link_.wait(std::min<sim::Time>(link_.patience() / 8,
                                 3ms));  // Nodes need a moment after any frame, their own included.
  bytes_.clear();
  frames_.clear();
  sim::Bytes wire(frame.size + protocol::bus::kFramingBytes);
  protocol::bus::encode(frame, wire.data());
  link_.send(wire);
}

// An adapter shows a BREAK as a zero or not at all, so any 0x55 may begin a frame.
void Master::take(const sim::Bytes& bytes) {
  bytes_.insert(bytes_.end(), bytes.begin(), bytes.end());
  auto keep = bytes_.end();
  for (auto sync = bytes_.begin(); sync != bytes_.end(); ++sync) {
    if (*sync != protocol::bus::kSync) continue;
    FrameReader reader;
    auto result = FrameReader::Result::kMore;
    auto next = sync + 1;
    while (result == FrameReader::Result::kMore && next != bytes_.end())
      result = reader.feed(*next++);
    if (result == FrameReader::Result::kMore) keep = std::min(keep, sync);
    if (result != FrameReader::Result::kWhole) continue;
    if (reader.frame().from_node()) frames_.push_back(reader.frame());
    keep = bytes_.end();
    sync = next - 1;
  }
  bytes_.erase(bytes_.begin(), keep);
}

std::optional<Frame> Master::receive() {
  for (const sim::Time limit = link_.now() + link_.patience(); frames_.empty();) {
    if (link_.now() >= limit) return std::nullopt;
    take(link_.wait(1ms));
  }
  const Frame frame = frames_.front();
  frames_.pop_front();
  return frame;
}

void Master::wait_for_silence() {
  const sim::Time limit = link_.now() + 30min;  // Longer than the largest roll-call.
  while (!link_.wait(link_.patience()).empty()) {
    if (link_.now() > limit) fail("the bus never falls silent; is something else sending?");
  }
}

bool Master::try_roll_call(const Geometry& geometry, std::vector<uint32_t>& addresses) {
  addresses.clear();
  send(Frame{}
           .begin(Op::kRollCall)
           .add_byte(geometry.address_bytes)
           .add_byte(geometry.column_bits)
           .add_word(geometry.row_length));
  if (!receive()) return false;
  link_.wait(link_.patience() / 4);  // For the slowest node's OK, which we cannot hear.

  // Silence may be a node that missed its cue, so the last announcement is made once more.
  for (uint32_t last = geometry.master_address(), silences = 0; silences < 2; ++silences) {
    send(Frame{}.begin(Op::kAnnounce).add_address(last, geometry.address_bytes));
    while (const auto frame = receive()) {
      if (!frame->is(Op::kAnnounced, geometry.address_bytes) ||
          frame->address() != geometry.after(last))
        return false;
      addresses.push_back(last = frame->address());
      silences = 0;
    }
  }
  if (addresses.empty()) return false;

  // A node whose announcement was garbled says nothing more, but it answers to its address.
  const uint32_t next = geometry.after(addresses.back());
  if (next == 0) return true;
  send(frame_at(Op::kGet, {static_cast<int>(next & geometry.column_mask()),
                           static_cast<int>(next >> geometry.column_bits)}));
  return !receive();
}

std::vector<uint32_t> Master::clean_roll_call(const Geometry& geometry) {
  std::vector<uint32_t> addresses;
  for (int tries = 0; !try_roll_call(geometry, addresses); wait_for_silence()) {
    if (++tries < kTries) continue;
    if (addresses.empty())
      fail(
          "no pixel answers the roll-call; check the wiring and the rate (columns take no part in "
          "it)");
    fail("the roll-call is garbled after address {:#x}; try a lower --baud", addresses.back());
  }
  return addresses;
}

// A pixel that misses the call looks just like a dead one, so only a second count can show it.
std::vector<uint32_t> Master::roll_call(const Geometry& geometry) {
  if (!geometry.valid()) {
    fail("a row of {} does not fit in {} column bits of a {}-byte address", geometry.row_length,
         geometry.column_bits, geometry.address_bytes);
  }
  const std::scoped_lock turn(link_);
  size_t most = clean_roll_call(geometry).size();
  std::vector<uint32_t> addresses = clean_roll_call(geometry);
  for (int tries = 1; addresses.size() != most; addresses = clean_roll_call(geometry)) {
    if (++tries > kTries) {
      fail("one roll-call finds {} pixels and another {}; check the pull-up, or try a lower --baud",
           most, addresses.size());
    }
    most = std::max(most, addresses.size());
  }
  const uint32_t next = geometry.after(addresses.back());
  if (next == geometry.master_address() || next == 0) {
    fail("the addresses ran out at {:#x}; give more --address-bytes", addresses.back());
  }
  return addresses;
}

bool Master::offer(int x) {
  const std::scoped_lock turn(link_);
  send(Frame{}.begin(Op::kOffer).add_word(x).add_byte(tag_));
  const auto claim = receive();
  return claim && claim->is(Op::kClaim, 2) && claim->word(0) == x;
}

Colour Master::ask(const Frame& question, Point point) {
  const std::scoped_lock turn(link_);
  for (int tries = 0; tries < kTries; ++tries) {
    send(question);
    const auto answer = receive();
    if (answer && answer->is(Op::kColour, 7) && point_of(*answer) == point)
      return answer->colour(4);
  }
  fail("no good answer from the node at {},{} in {} tries; has it been numbered?", point.x, point.y,
       kTries);
}

void Master::set(Point point, Colour colour) {
  ask(frame_at(Op::kSet, point).add_colour(colour), point);
}

Colour Master::get(Point point) { return ask(frame_at(Op::kGet, point), point); }

void Master::fill(const Rectangle& area, Colour colour) {
  const std::scoped_lock turn(link_);
  send(frame_over(Op::kFill, area).add_colour(colour));
  link_.wait(link_.patience() / 2);
}

void Master::blit(const Rectangle& area, Point from) {
  if (area.width == 0 || area.height == 0) return;
  const std::scoped_lock turn(link_);
  ++tag_;
  Point awaited = from;
  for (int tries = 0; tries < kTries; ++tries, wait_for_silence()) {
    send(frame_over(Op::kCopy, area)
             .add_word(from.x)
             .add_word(from.y)
             .add_byte(tag_)
             .add_byte(tries));
    awaited = from;
    while (const auto pass = receive()) {
      if (pass->is(Op::kPassLast, 7)) return;
      awaited = point_of(*pass);
      if (++awaited.x == from.x + area.width) awaited = {from.x, awaited.y + 1};
    }
  }
  fail("the copy stops at the node at {},{}, which gave no good answer in {} tries", awaited.x,
       awaited.y, kTries);
}

void Master::scroll(Rectangle area, Direction direction) {
  Point from = area.corner;
  const bool across = direction == Direction::kLeft || direction == Direction::kRight;
  --(across ? area.width : area.height);
  Point& further =
      direction == Direction::kLeft || direction == Direction::kUp ? from : area.corner;
  ++(across ? further.x : further.y);
  blit(area, from);
}

void Master::show(std::span<const uint8_t> columns, uint8_t duty) {
  if (columns.size() > protocol::bus::kMaxColumnsInAFrame)
    fail("a frame holds {} columns at most", protocol::bus::kMaxColumnsInAFrame);
  Frame frame = Frame{}.begin(Op::kShow).add_byte(duty).add_word(0);
  for (const uint8_t states : columns) frame.add_byte(states);
  const std::scoped_lock turn(link_);
  send(frame);
}

}  // namespace host::bus
