#include "io/files.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

namespace io {
namespace {

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

bool write_through(const std::filesystem::path& path, std::string_view bytes) {
  const File file(std::fopen(path.c_str(), "wb"), std::fclose);
  return file && std::fwrite(bytes.data(), 1, bytes.size(), file.get()) == bytes.size() &&
         std::fflush(file.get()) == 0 && (fsync(fileno(file.get())) == 0 || errno == EINVAL);
}

}  // namespace

void throw_system_error(std::string_view action, const std::filesystem::path& path) {
  throw Error(fmt::format("cannot {} {}: {}", action, path.string(), std::strerror(errno)));
}

std::string read_file(const std::filesystem::path& path, size_t limit_mb) {
  const File file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) throw_system_error("read", path);
  std::string bytes;
  std::array<char, 65536> block{};
  while (const size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    bytes.append(block.data(), count);
    if (bytes.size() > limit_mb * kMegabyte) {
      throw Error(fmt::format("{}: the file is larger than {} MB", path.string(), limit_mb));
    }
  }
  if (std::ferror(file.get()) != 0) throw_system_error("read", path);
  return bytes;
}

void write_file(const std::filesystem::path& path, std::string_view bytes) {
  std::error_code ignored;
  const auto status = std::filesystem::status(path, ignored);
  if (exists(status) && !is_regular_file(status)) {  // A device or a pipe must not be replaced.
    if (!write_through(path, bytes)) throw_system_error("write", path);
    return;
  }
  const auto target = exists(status) ? std::filesystem::canonical(path) : path;
  const std::string draft = fmt::format("{}.{}.part", target.string(), getpid());
  if (!write_through(draft, bytes) || std::rename(draft.c_str(), target.c_str()) != 0) {
    const int cause = errno;
    std::filesystem::remove(draft, ignored);
    errno = cause;
    throw_system_error("write", path);
  }
}

}  // namespace io
