#pragma once

#include <span>

#include "sim/image/image.hpp"
#include "sim/time.hpp"

namespace host::bus {

/// The master's end of the wire, real or simulated.
class Link {
 public:
  virtual ~Link() = default;

  /// An exchange is made between these, for a wire that other masters may share.
  virtual void lock() {}
  virtual void unlock() {}

  /// A BREAK and then these bytes. Returns when they have gone.
  virtual void send(std::span<const uint8_t> bytes) = 0;

  /// Lets that much time pass, and gives whatever has been heard, our own bytes included.
  virtual sim::Bytes wait(sim::Time duration) = 0;

  virtual sim::Time now() const = 0;

  /// The longest that a node and the adapter can take between one frame and the end of the next.
  virtual sim::Time patience() const = 0;
};

}  // namespace host::bus
