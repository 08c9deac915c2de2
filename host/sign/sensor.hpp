#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>

namespace host {

/// A number in a file, such as a sensor's in sysfs. A DS18B20 takes 750 ms to answer, so after the
/// first reading a thread of its own keeps it fresh.
class Sensor {
 public:
  struct Reading {
    double value;
    bool whole;  ///< It has no decimal point.
  };

  /// Throws if the file cannot be read, or is not a sensor's.
  Sensor(const std::string& path, std::chrono::milliseconds interval);

  /// Never waits. Nothing if the last reading failed.
  std::optional<Reading> latest() const;

 private:
  struct Shared;
  std::shared_ptr<Shared> shared_;
};

}  // namespace host
