// Whole files, with errors that name the file and the cause.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "io/error.hpp"

namespace io {

constexpr size_t kMegabyte = 1'000'000;

/// Reads no further than the limit, so a huge or endless file is refused at once.
std::string read_file(const std::filesystem::path& path, size_t limit_mb);

/// Replaces the file in one step: a failure leaves the old one whole.
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// Throws an Error for the failed system call that set errno.
[[noreturn]] void throw_system_error(std::string_view action, const std::filesystem::path& path);

}  // namespace io
