// Sending to a kit through a serial port.
#pragma once

#include <string>

#include "host/patterns/pattern.hpp"
#include "host/serial/port.hpp"
#include "protocol/command/command.hpp"

namespace host {

struct ImportOptions {
  std::string port;
  int baud = 9600;
  int repeats = 5;
};

/// Returns once the kit has had time to store it. A pattern with no frames erases.
void send_pattern(const Pattern& pattern, const ImportOptions& options);

/// Display commands, as packets that a UART can make. Other commands can use the port between them.
class CommandPort {
 public:
  explicit CommandPort(const std::string& name);
  void send(protocol::Command command);

 private:
  Port port_;
  bool has_sent_ = false;
};

}  // namespace host
