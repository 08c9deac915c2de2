#include "common/regex.hpp"

#include <stdexcept>
#include <string>

namespace common {

Regex::Regex(std::string_view expression) {
  const std::string whole = "^(" + std::string(expression) + ")$";
  if (regcomp(&compiled_, whole.c_str(), REG_EXTENDED | REG_NOSUB) != 0)
    throw std::invalid_argument("not a regular expression: " + whole);
}

Regex::~Regex() { regfree(&compiled_); }

bool Regex::matches(std::string_view text) const {
  return text.find('\0') == std::string_view::npos &&
         regexec(&compiled_, std::string(text).c_str(), 0, nullptr, 0) == 0;
}

}  // namespace common
