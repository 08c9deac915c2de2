// What the fair clock shares with the programs that it times, through a file that they all map.
#pragma once

#include <fcntl.h>
#include <linux/futex.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <atomic>
#include <climits>
#include <cstdint>
#include <ctime>

namespace test {

struct ClockFace {
  static constexpr const char* kPathVariable = "FAIR_CLOCK";

  std::atomic<uint32_t> now_ms;
  pid_t keeper;

  /// Null if it cannot be mapped.
  static ClockFace* map(const char* path) {
    const int file = open(path, O_RDWR | O_CLOEXEC);
    void* face = mmap(nullptr, sizeof(ClockFace), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    close(file);
    return face == MAP_FAILED ? nullptr : static_cast<ClockFace*>(face);
  }

  // std::atomic's own wait and notify do not reach from one process to another.
  void tick() {
    ++now_ms;
    syscall(SYS_futex, &now_ms, FUTEX_WAKE, INT_MAX);
  }

  /// False, with errno set, after a signal or a real second, or if that time has passed already.
  bool wait_for_tick_after(uint32_t ms) {
    const timespec second{1, 0};
    return syscall(SYS_futex, &now_ms, FUTEX_WAIT, ms, &second) == 0;
  }
};

}  // namespace test
