#include "host/simulator/keyboard.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <map>

#include "host/terminal/terminal.hpp"

namespace host {

Keyboard::Keyboard(sim::Circuit& circuit) : circuit_(circuit) { tcgetattr(STDIN_FILENO, &saved_); }

Keyboard::~Keyboard() { tcsetattr(STDIN_FILENO, TCSAFLUSH, &saved_); }

bool Keyboard::poll() {
  // Each time, because a shell puts its own settings back after Ctrl-Z.
  if (!is_foreground_terminal(stdin)) return true;
  termios raw = saved_;
  raw.c_lflag &= ~(ICANON | ECHO);
  raw.c_cc[VMIN] = raw.c_cc[VTIME] = 0;
  tcsetattr(STDIN_FILENO, TCSANOW, &raw);

  std::array<char, 256> typed{};
  const ssize_t count = read(STDIN_FILENO, typed.data(), typed.size());
  for (std::string_view keys(typed.data(), std::max<ssize_t>(count, 0)); !keys.empty();) {
    const std::string_view key = keys.substr(0, keys[0] == '\x1b' ? 3 : 1);
    if (key == "q") return false;
    press(key);
    keys.remove_prefix(key.size());
  }
  return true;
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
