#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace io {

/// A failure whose message is fit to show a user.
struct Error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Throws an Error. The message names the cause and, where there is one, the cure.
template <typename... Args>
[[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) {
  throw Error(fmt::format(format, std::forward<Args>(args)...));
}

}  // namespace io
