#pragma once

#include <deque>
#include <optional>

#include "host/simulator/scripts.hpp"
#include "host/simulator/virtual_port.hpp"
#include "sim/boards/circuit.hpp"
#include "sim/parts/uart_receiver.hpp"

namespace host {

/// A simulated kit with its files and its view, and a script of what to send it.
class Simulation {
 public:
  explicit Simulation(const SimulationOptions& options);

  sim::Circuit& circuit() { return circuit_; }

  /// Says this when everything sent so far has gone.
  void say(std::string text);

  /// Whether someone is watching, so that the run keeps to wall time.
  bool live() const { return live_; }

  /// Runs to `until`, or without one until the user stops it, and then writes the files.
  void run(std::optional<sim::Time> until);

 private:
  struct Caption {
    sim::Time at;
    std::string text;
  };

  std::string eeprom_file(size_t board) const;
  void keep_eeproms();
  void serve(VirtualPort& port, sim::Time until, VirtualPort::Clock::time_point began);

  SimulationOptions options_;
  bool live_;
  sim::Image image_;
  sim::Circuit circuit_;
  std::vector<int> saved_writes_;
  std::deque<Caption> captions_;
  sim::UartReceiver receiver_;
  sim::Time last_written_{};
};

}  // namespace host
