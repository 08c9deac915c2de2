#include "io/regex.hpp"

#include <stdexcept>
#include <string>

namespace io {

Regex::Regex(std::string_view expression) {
  if (regcomp(&compiled_, std::string(expression).c_str(), REG_EXTENDED) != 0)
    throw std::invalid_argument("not a regular expression: " + std::string(expression));
}

Regex::~Regex() { regfree(&compiled_); }

// POSIX finds the longest of the matches that start first.
bool Regex::matches(std::string_view text) const {
  regmatch_t match{};
  return regexec(&compiled_, std::string(text).c_str(), 1, &match, 0) == 0 && match.rm_so == 0 &&
         match.rm_eo == std::ssize(text);
}

std::vector<std::vector<std::string>> Regex::find_all(const std::string& text) const {
  std::vector<std::vector<std::string>> found;
  std::vector<regmatch_t> groups(compiled_.re_nsub + 1);
  for (size_t at = 0; at < text.size(); at += std::max(groups[0].rm_eo, 1)) {
    if (regexec(&compiled_, &text[at], groups.size(), groups.data(), at == 0 ? 0 : REG_NOTBOL) != 0)
      break;
    auto& match = found.emplace_back();
    for (const auto [begin, end] : groups)
      match.push_back(begin < 0 ? "" : text.substr(at + begin, end - begin));
  }
  return found;
}

}  // namespace io
