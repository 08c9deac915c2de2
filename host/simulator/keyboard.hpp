#pragma once

#include <string>

#include "host/terminal/keys.hpp"
#include "sim/boards/circuit.hpp"

namespace host {

/// Lets the keys of a terminal work the button, a voltage and the remote.
class Keyboard {
 public:
  static constexpr std::string_view kHelp =
      "space button   tab next board   up/down voltage   v unplug it   q quit\n"
      "remote: 0-9 pattern   n/p next, previous   +/- brightness   s style   o off/on";

  explicit Keyboard(sim::Circuit& circuit) : circuit_(circuit) {}

  /// Acts on the keys pressed since last time. False for "quit".
  bool poll();

  /// The chosen board and the voltage, where they are in play.
  std::string status() const;

 private:
  void press(std::string_view key);
  void turn_voltage(int steps);

  sim::Circuit& circuit_;
  Keys keys_;
  size_t board_ = 0;
  std::optional<double> volts_;
  bool toggle_ = false;
};

}  // namespace host
