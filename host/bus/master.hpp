#pragma once

#include <deque>
#include <optional>
#include <random>

#include "host/bus/link.hpp"
#include "protocol/bus/node.hpp"

namespace host::bus {

using protocol::bus::Colour;
using protocol::bus::Frame;
using protocol::bus::Geometry;

struct Point {
  int x = 0;
  int y = 0;
  bool operator==(const Point&) const = default;
};

struct Rectangle {
  Point corner;
  int width = 0;
  int height = 0;
};

enum class Direction { kLeft, kRight, kUp, kDown };

/// The master's side of the protocol. A missing or garbled reply is retried, and then an Error.
/// Each call has the link to itself, and other masters can use it between calls.
class Master {
 public:
  /// The tag tells this master's copies and offers from those of the one before it.
  explicit Master(Link& link, uint8_t tag = std::random_device()()) : link_(link), tag_(tag) {}

  /// Numbers the pixels, until two counts agree.
  std::vector<uint32_t> roll_call(const Geometry& geometry);

  /// Whether a column whose button was just pressed has taken this place.
  bool offer(int x);

  void set(Point point, Colour colour);
  Colour get(Point point);
  void fill(const Rectangle& area, Colour colour);

  /// Each pixel of the area takes the colour of its counterpart in the like area at `from`.
  void blit(const Rectangle& area, Point from);

  /// Moves the area's content by one. The edge that it leaves keeps its colour.
  void scroll(Rectangle area, Direction direction);

  /// Sets the columns from 0 on, all at the same instant.
  void show(std::span<const uint8_t> columns, uint8_t duty);

 private:
  static constexpr int kTries = 3;

  void send(const Frame& frame);
  std::optional<Frame> receive();
  void take(const sim::Bytes& bytes);
  void wait_for_silence();
  bool try_roll_call(const Geometry& geometry, std::vector<uint32_t>& addresses);
  std::vector<uint32_t> clean_roll_call(const Geometry& geometry);
  Colour ask(const Frame& question, Point point);

  Link& link_;
  sim::Bytes bytes_;
  std::deque<Frame> frames_;
  uint8_t tag_;
};

}  // namespace host::bus
