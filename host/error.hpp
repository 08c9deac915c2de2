#pragma once

#include <fmt/format.h>

#include <utility>

#include "sim/files.hpp"

namespace host {

using sim::Error;

/// Throws an Error. The message names the cause and, where there is one, the cure.
template <typename... Args>
[[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) {
  throw Error(fmt::format(format, std::forward<Args>(args)...));
}

}  // namespace host
