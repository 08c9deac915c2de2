#pragma once

#include <cstdint>
#include <vector>

#include "sim/parts/waveform.hpp"

namespace sim {

/// An adapter's RX. It samples in the middle of each bit, and is ready for the next start bit from
/// the middle of the stop bit.
class UartReceiver {
 public:
  void note(Edge edge) { edges_.push_back(edge); }

  /// The bytes that have ended by now. As on Linux, one with no stop bit is passed on all the same.
  std::vector<uint8_t> take(Time now, double baud);

  int framing_errors = 0;

 private:
  std::vector<Edge> edges_;
};

}  // namespace sim
