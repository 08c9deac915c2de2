// The C library's regular expressions. <regex> adds half a minute to the build of each file that
// uses it.
#pragma once

#include <regex.h>

#include <string_view>

namespace common {

/// A POSIX extended regular expression.
class Regex {
 public:
  explicit Regex(std::string_view expression);
  ~Regex();
  Regex(const Regex&) = delete;
  Regex& operator=(const Regex&) = delete;

  /// Whether the whole of the text matches.
  bool matches(std::string_view text) const;

 private:
  regex_t compiled_{};
};

}  // namespace common
