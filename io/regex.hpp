// The C library's regular expressions. <regex> adds half a minute to the build of each file that
// uses it.
#pragma once

#include <regex.h>

#include <string>
#include <string_view>
#include <vector>

namespace io {

/// A POSIX extended regular expression.
class Regex {
 public:
  explicit Regex(std::string_view expression);
  ~Regex();
  Regex(const Regex&) = delete;
  Regex& operator=(const Regex&) = delete;

  /// Whether the whole of the text matches.
  bool matches(std::string_view text) const;

  /// For each place in the text that matches: all that matched, and then each group.
  std::vector<std::vector<std::string>> find_all(const std::string& text) const;

 private:
  regex_t compiled_{};
};

}  // namespace io
