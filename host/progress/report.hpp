// What one line of a program's output says about its progress.
#pragma once

#include <optional>
#include <string_view>

namespace host {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

struct Report {
  /// A count of whole builds outranks the progress of any one of them.
  enum class Rank { kInner, kDockerStep, kPackage };

  double share;
  Rank rank = Rank::kInner;
};

/// The first in the line. A percentage in a file's name, in source code or in a statistic is none.
std::optional<Report> report_in(std::string_view raw);

}  // namespace host
