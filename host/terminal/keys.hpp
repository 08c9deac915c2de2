#pragma once

#include <termios.h>

#include <functional>
#include <string_view>

namespace host {

/// Takes each key of the terminal as it is pressed, until destroyed.
class Keys {
 public:
  Keys();
  ~Keys();
  Keys(const Keys&) = delete;
  Keys& operator=(const Keys&) = delete;

  /// Passes on the keys pressed since last time. An arrow is three bytes. False for "q".
  bool poll(const std::function<void(std::string_view)>& press);

 private:
  termios saved_{};
};

}  // namespace host
