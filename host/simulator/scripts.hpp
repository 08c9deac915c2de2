// `sweeper sim` and `sweeper demo`.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "host/flash/pin_map.hpp"
#include "host/kit/settings.hpp"
#include "host/patterns/pattern.hpp"

namespace host {

/// What is simulated, and how it is shown.
struct SimulationOptions {
  std::string firmware;
  bool gauge = false;
  PinMapOptions map;
  kit::Changes settings;
  std::string eeprom;
  int boards = 1;
  std::vector<double> clock_error_percent;
  double supply = 3;
  double bandgap = 1.1;
  std::string button = "reset";
  std::string vcd;
  std::string gif;
  bool plain = false;
  bool pty = false;
  bool no_rx = false;
  bool profile = false;
};

/// What is done, in this order, and for how long the kit runs.
struct ScriptOptions {
  std::vector<int> clicks;
  std::optional<double> volts;
  std::optional<double> ohms;
  double nanofarads = 47;
  std::string wav;
  PatternSource pattern;
  int baud = 9600;
  int repeats = 4;
  std::vector<std::string> commands;
  std::vector<int> keys;
  int interval_ms = 500;
  std::string edges;
  std::string channel;
  std::optional<double> seconds;
};

void simulate(const SimulationOptions& simulation, const ScriptOptions& options);
void demonstrate(const SimulationOptions& simulation);

}  // namespace host
