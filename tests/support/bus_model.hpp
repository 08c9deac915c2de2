#pragma once

#include <deque>
#include <functional>

#include "host/bus/master.hpp"

namespace test {

/// The firmware's own Node, many times over, on a wire that carries whole frames.
class BusModel : public host::bus::Link {
 public:
  explicit BusModel(size_t count) : nodes(count) {}

  void send(std::span<const uint8_t> bytes) override;
  sim::Bytes wait(sim::Time duration) override;
  sim::Time now() const override { return now_; }
  sim::Time patience() const override { return std::chrono::milliseconds(8); }

  std::vector<protocol::bus::Node> nodes;

  /// Whether the master hears this frame of a node's spoiled.
  std::function<bool(const protocol::bus::Frame&)> garbles = [](const auto&) { return false; };

  /// Whether this node misses this frame.
  std::function<bool(size_t, const protocol::bus::Frame&)> misses = [](size_t, const auto&) {
    return false;
  };

  int master_frames = 0;
  int node_frames = 0;
  int collisions = 0;
  uint64_t deliveries = 0;

 private:
  struct Talk {
    int node;  ///< -1 is the master.
    protocol::bus::Frame frame;
  };

  void deliver(const Talk& talk);

  std::deque<Talk> waiting_;
  size_t joined_ = 0;  ///< The switches before this node are known to be closed.
  sim::Time now_{};
};

}  // namespace test
