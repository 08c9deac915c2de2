#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace host {

using Words = std::vector<std::string>;

/// avrdude, and the user's programmer.
struct Avrdude {
  struct Outcome {
    bool succeeded;
    std::string said;  ///< The end of what it printed, which the user has seen too.
  };

  /// The user has asked the tool to stop. This is no Error, since no advice or retry should follow.
  struct Stopped : std::runtime_error {
    using std::runtime_error::runtime_error;
  };

  /// Runs it, with no shell. It does not outlive the tool, however that ends.
  Outcome run(const Words& operations) const;

  /// Throws, with the cure, if there is no such program.
  void check_installed() const;

  /// The same command, as a shell would need it typed.
  std::string command(const Words& operations) const;

  bool arduino = false;  ///< The chip is an ATmega328P with a bootloader, and needs no programmer.
  std::string program = "avrdude";
  std::string programmer = "usbasp";
  std::string port;
  std::optional<int> baud;
  std::optional<double> bit_clock_us;
};

/// Adds "-U memory:action:source:format".
void add_operation(Words& operations, std::string_view memory, char action,
                   const std::string& source, char format);

/// The word as a shell would need it typed.
std::string shell_quoted(const std::string& word);

}  // namespace host
