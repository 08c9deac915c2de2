#include "tests/support/fair_clock.hpp"

#include <dirent.h>
#include <fmt/format.h>

#include <array>
#include <memory>
#include <optional>
#include <sstream>
#include <thread>

#include "io/descriptor.hpp"
#include "io/files.hpp"
#include "tests/support/clock_face.hpp"

namespace test {
namespace {

/// Empty if the thread has ended.
std::string read_about(const std::string& thread, const char* what) {
  const io::Descriptor file(open((thread + what).c_str(), O_RDONLY | O_CLOEXEC));
  std::array<char, 1024> text{};
  const ssize_t size = ::read(file.get(), text.data(), text.size());
  return {text.data(), static_cast<size_t>(std::max<ssize_t>(size, 0))};
}

/// It is running, or is waiting for a processor or a disk.
bool has_work(const std::string& thread) {
  const std::string stat = read_about(thread, "/stat");
  const size_t name_end = stat.rfind(") ");
  return name_end != std::string::npos && (stat[name_end + 2] == 'R' || stat[name_end + 2] == 'D');
}

/// The folder in /proc of any thread with work, in the programs that this one has started.
std::optional<std::string> worker_under(const std::string& parent) {
  std::istringstream children(read_about(parent, "/children"));
  for (std::string child; children >> child;) {
    const std::string folder = "/proc/" + child + "/task/";
    const std::unique_ptr<DIR, int (*)(DIR*)> threads(opendir(folder.c_str()), closedir);
    while (const dirent* entry = threads ? readdir(threads.get()) : nullptr) {
      if (entry->d_name[0] == '.') continue;
      std::string thread = folder + entry->d_name;
      if (has_work(thread)) return thread;
      if (auto worker = worker_under(thread)) return worker;
    }
  }
  return std::nullopt;
}

void wait_until_all_sleep(const std::string& parent) {
  while (const auto worker = worker_under(parent)) {
    do {
      std::this_thread::sleep_for(std::chrono::microseconds(50));
    } while (has_work(*worker));
  }
}

}  // namespace

Outcome run_by_fair_clock(const Scratch& scratch, const std::string& script,
                          const EachTick& each_tick) {
  const std::string caller = fmt::format("/proc/self/task/{}", gettid());
  if (!std::filesystem::exists(caller + "/children"))
    throw io::Error("the fair clock needs a kernel with CONFIG_PROC_CHILDREN");

  const std::string path = scratch.write(".clock", std::string(sizeof(ClockFace), '\0'));
  const std::unique_ptr<ClockFace, void (*)(ClockFace*)> face(
      ClockFace::map(path.c_str()), [](ClockFace* mapped) { munmap(mapped, sizeof *mapped); });
  if (!face) io::throw_system_error("map", path);
  face->keeper = getpid();

  const std::jthread keeper([&](const std::stop_token& stop) {
    for (bool last = false; !last; face->tick()) {
      last = stop.stop_requested();  // One more, for what the script wrote as it ended.
      wait_until_all_sleep(caller);
      if (each_tick) each_tick(std::chrono::milliseconds(face->now_ms));
    }
  });
  return scratch.run(fmt::format("export {}='{}' LD_PRELOAD='{}'\n{}", ClockFace::kPathVariable,
                                 path, (kBuildDir / "tests/libfake_clock.so").string(), script));
}

}  // namespace test
