// Runs a simulated watch or marquee for someone to look at.
#pragma once

#include <ctime>
#include <optional>
#include <span>
#include <string>

#include "sim/boards/panel.hpp"
#include "sim/boards/probes.hpp"

namespace host {

struct StageOptions {
  std::string firmware;
  std::string time;
  std::string keys;  ///< Pressed one after another, as if typed.
  std::optional<double> seconds;
  std::string vcd;
  std::string gif;
  bool plain = false;
};

/// A board, as the stage sees it.
class Performer {
 public:
  virtual ~Performer() = default;

  virtual std::string_view help() const = 0;
  virtual std::span<const char* const> signals() const = 0;
  virtual void connect(sim::Probes probes) = 0;

  /// Every key that press() takes.
  virtual std::string_view keys() const = 0;

  /// Gives how long the press takes, before release() and then the next one.
  virtual sim::Time press(char key) = 0;
  virtual void release() = 0;

  virtual void run_until(sim::Time until) = 0;
  virtual sim::Panel panel() const = 0;

  /// Whether something outside is talking to it, so that it must keep to wall time.
  virtual bool connected() const { return false; }
};

/// With no terminal and no --seconds, it stops `linger` after the last of the keys.
void perform(Performer& performer, const StageOptions& options, sim::Time linger);

/// Reads 2027-03-28T00:59:58, with or without a Z, or a time of day alone for today. It gives what
/// timegm() would.
std::time_t parse_time(const std::string& text);

}  // namespace host
