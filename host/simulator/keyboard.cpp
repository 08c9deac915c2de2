#include "host/simulator/keyboard.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace host {

bool Keyboard::poll() {
  return keys_.poll([this](std::string_view key) { press(key); });
}

void Keyboard::press(std::string_view key) {
  static const std::map<char, int> kRemote{{'o', 12}, {'s', 13}, {'+', 16}, {'=', 16},
                                           {'-', 17}, {'n', 32}, {'p', 33}};
  const bool digit = key[0] >= '0' && key[0] <= '9';
  const bool remote = digit || kRemote.contains(key[0]);
  if (key == " ") circuit_.click(1, board_);
  if (key == "\t") board_ = (board_ + 1) % circuit_.size();
  if (key.size() == 3 && key[2] == 'A') turn_voltage(1);
  if (key.size() == 3 && key[2] == 'B') turn_voltage(-1);
  if (key == "v" || remote) {
    volts_.reset();
    circuit_.connect({});
  }
  if (remote) {
    toggle_ = !toggle_;
    circuit_.send(sim::remote_waveform(digit ? key[0] - '0' : kRemote.at(key[0]), toggle_),
                  sim::Output::kOpenCollector);
  }
}

void Keyboard::turn_voltage(int steps) {
  const double supply = circuit_.board().chip.options().supply_mv / 1000.0;
  const double volts = std::clamp(volts_.value_or(supply / 2) + steps * 0.05, 0.0, supply);
  volts_ = volts;
  circuit_.connect(sim::voltage_source([volts](sim::Time) { return volts; }));
}

std::string Keyboard::status() const {
  return (circuit_.size() > 1 ? fmt::format("board {} ", board_) : "") +
         (volts_ ? fmt::format("{:.2f} V ", *volts_) : "");
}

}  // namespace host
