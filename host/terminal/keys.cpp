#include "host/terminal/keys.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>

#include "host/terminal/terminal.hpp"

namespace host {

Keys::Keys() { tcgetattr(STDIN_FILENO, &saved_); }

Keys::~Keys() { tcsetattr(STDIN_FILENO, TCSAFLUSH, &saved_); }

bool Keys::poll(const std::function<void(std::string_view)>& press) {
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

}  // namespace host
