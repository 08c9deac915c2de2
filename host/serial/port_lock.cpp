#include "host/serial/port_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include <thread>

#include "host/serial/failure.hpp"
#include "host/terminal/terminal.hpp"

namespace host {
namespace {

using namespace std::chrono_literals;

/// One wait for a port, which may have several steps.
class PortWait {
 public:
  PortWait(const std::string& name, std::chrono::seconds patience)
      : name_(name), patience_(patience) {}

  void until(const std::function<bool()>& done) {
    constexpr auto kNoticeable = 500ms;
    while (!done()) {
      const auto waited = std::chrono::steady_clock::now() - began_;
      if (interrupted()) fail("stopped while waiting for {}", name_);
      if (waited > patience_) {
        fail("{} is still in use after {} s; close the program that is using it", name_,
             patience_.count());
      }
      if (waited > kNoticeable && !std::exchange(said_, true)) {
        fmt::print(stderr, "{}sweeper: waiting for {}, which another program is using\n",
                   is_terminal(stderr) ? "\r\x1b[K" : "", name_);  // In place of any bar.
      }
      std::this_thread::sleep_for(2ms);
    }
  }

 private:
  const std::string& name_;
  std::chrono::seconds patience_;
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  bool said_ = false;
};

/// A program can also keep a port to itself by making every other opening fail.
int open_when_allowed(const std::string& name, std::chrono::seconds patience) {
  int file = -1;
  PortWait(name, patience).until([&] {
    file = open(name.c_str(), O_WRONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (file < 0 && errno != EBUSY) fail_on(name, "open", errno);
    return file >= 0;
  });
  return file;
}

}  // namespace

PortLock::PortLock(std::string name, std::chrono::seconds patience)
    : name_(std::move(name)), patience_(patience), file_(open_when_allowed(name_, patience)) {}

void PortLock::lock(const std::function<void()>& when_free) {
  PortWait wait(name_, patience_);
  wait.until([&] { return set_place_in_line(F_WRLCK); });
  try {
    wait.until([&] { return try_port(); });
    if (when_free) {
      unlock();
      when_free();
      wait.until([&] { return try_port(); });
    }
  } catch (...) {
    set_place_in_line(F_UNLCK);
    throw;
  }
  set_place_in_line(F_UNLCK);
}

void PortLock::unlock() { flock(file_.get(), LOCK_UN); }

bool PortLock::try_port() {
  if (flock(file_.get(), LOCK_EX | LOCK_NB) == 0) return true;
  if (errno != EWOULDBLOCK) fail_on(name_, "lock", errno);
  return false;
}

bool PortLock::set_place_in_line(short type) {
  struct flock whole_file {};
  whole_file.l_type = type;
  if (fcntl(file_.get(), F_OFD_SETLK, &whole_file) == 0) return true;
  if (errno != EAGAIN) fail_on(name_, "lock", errno);
  return false;
}

}  // namespace host
