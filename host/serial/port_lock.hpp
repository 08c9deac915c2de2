#pragma once

#include <chrono>
#include <functional>
#include <string>

#include "host/io_names.hpp"

namespace host {

/// Lets the programs that share a serial port take turns. It is a flock() on the device, as other
/// serial tools use, so it holds under any of the port's names and ends with its process.
///
/// A flock() has no queue, and a command that sends nonstop would take it back at once. So there is
/// a second lock, of a kind that does not meet the first, for the place of next in line. Only the
/// program in that place may take the port.
class PortLock {
 public:
  /// Longer than `sweeper send` takes for the longest pattern at the lowest rate.
  static constexpr std::chrono::seconds kPatience{30};

  explicit PortLock(std::string name, std::chrono::seconds patience = kPatience);

  /// Waits for the port, and says so on standard error if that takes a noticeable time. Throws when
  /// its patience ends. `when_free` runs once the port is free and no other command can take it,
  /// but before it is locked.
  void lock(const std::function<void()>& when_free = {});
  void unlock();

  int descriptor() const { return file_.get(); }

 private:
  bool try_port();
  bool set_place_in_line(short type);

  std::string name_;
  std::chrono::seconds patience_;
  Descriptor file_;
};

}  // namespace host
