#pragma once

#include <mutex>
#include <string>
#include <thread>

#include "host/io_names.hpp"
#include "host/serial/line_settings.hpp"
#include "sim/boards/circuit.hpp"

namespace host {

/// A pseudo-terminal that stands in for a serial adapter.
class VirtualPort {
 public:
  using Clock = std::chrono::steady_clock;

  /// What one read gave. The time is taken at once, so that gaps survive a busy simulator.
  struct Burst {
    Clock::time_point at;
    LineSettings settings;
    sim::Bytes bytes;
  };

  VirtualPort();

  const std::string& name() const { return name_; }

  /// What has been written since last time.
  std::vector<Burst> take();

  /// For the program at the other end to read. With none there, it may be dropped.
  void give(const sim::Bytes& bytes);

  /// The rate that the program has set.
  int baud() const { return line_settings(theirs_.get()).baud; }

  /// Whether a program has opened it since last time, while no other had it open. That is when a
  /// real port raises DTR.
  bool take_opening();

  /// Puts what has been written on the circuit's line, at the rates and times at which it was
  /// written.
  void forward(sim::Circuit& circuit, Clock::time_point rig_began);

 private:
  void listen(const std::stop_token& stop);
  void collect();

  Descriptor ours_;
  std::string name_;
  Descriptor theirs_;  ///< Held open, so that its settings outlast each program that uses it.
  Descriptor openings_;
  int watch_ = -1;
  int users_ = 0;
  std::mutex mutex_;
  std::vector<Burst> bursts_;
  std::jthread listener_;
};

}  // namespace host
