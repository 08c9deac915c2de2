// The kit's receiver on the host, behind a model of the chip's timestamps.
#pragma once

#include "protocol/receiver/receiver.hpp"
#include "tests/support/senders.hpp"

namespace test {

struct Pulse {
  protocol::Ticks high;
  protocol::Ticks low;
};

/// The pulses of a waveform, as a clock with this error times them.
std::vector<Pulse> pulses(const Waveform& waveform, double clock_error = 0);

class Listener {
 public:
  explicit Listener(double clock_error = 0) : clock_error_(clock_error) {}

  /// Hears the waveform, and then a long rest.
  Listener& hear(const Waveform& waveform);

  std::vector<uint16_t> commands;
  std::vector<Bytes> messages;
  std::vector<protocol::Rc5Frame> keys;
  protocol::Receiver receiver;

 private:
  void rest(protocol::Ticks high);

  double clock_error_;
};

}  // namespace test
