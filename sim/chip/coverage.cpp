#include "sim/chip/coverage.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>

#include "io/descriptor.hpp"
#include "io/files.hpp"

namespace sim {

Coverage::Coverage(const Bytes& flash) {
  const char* folder = std::getenv("SWEEPER_COVERAGE");
  if (folder == nullptr || flash.empty()) return;
  const size_t size = flash.size();
  const std::string path =
      fmt::format("{}/{:016x}", folder, std::hash<std::string>()({flash.begin(), flash.end()}));
  const io::Descriptor file(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  if (pwrite(file.get(), flash.data(), size, static_cast<off_t>(size)) != std::ssize(flash))
    io::throw_system_error("write", path);
  void* marks = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED, file.get(), 0);
  if (marks == MAP_FAILED) io::throw_system_error("map", path);
  marks_.reset(static_cast<uint8_t*>(marks), [size](uint8_t* mapped) { munmap(mapped, size); });
  size_ = size;
}

}  // namespace sim
