#pragma once

#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "sim/time.hpp"

namespace sim {

/// Writes one-bit signals as a value change dump, in steps of 100 ns: finer than a clock cycle,
/// and coarse enough for sigrok, which makes a sample of every step.
class VcdWriter {
 public:
  VcdWriter(const std::filesystem::path& path, const std::vector<std::string>& signals);

  /// Changes may come out of order between two calls of flush().
  void set(Time at, size_t signal, bool value);

  /// Writes the changes up to `until`. No earlier one may follow.
  void flush(Time until);

 private:
  struct Change {
    Time at;
    size_t signal;
    bool value;
  };

  void stamp(Time at);

  std::filesystem::path path_;
  std::ofstream file_;
  std::vector<int> values_;
  std::vector<Change> changes_;
  int64_t step_ = -1;
};

}  // namespace sim
