#pragma once

#include <cstdint>
#include <string>

#include "host/progress/report.hpp"

namespace host {

/// Follows the progress in a stream of text, at hundreds of megabytes a second.
class ProgressTracker {
 public:
  /// A line may be split between two calls.
  void feed(std::string_view text);

  /// From 0 to 255; nothing until there has been a report.
  std::optional<uint8_t> level() const;

 private:
  void take(std::optional<Report> report);
  void feed_lines(std::string_view lines);

  std::optional<Report> latest_;
  std::string unfinished_line_;

  /// Reading a line is slow. So in a flood of lines that only look like reports, some go unread.
  int64_t lines_allowed_ = 20'000;
};

}  // namespace host
