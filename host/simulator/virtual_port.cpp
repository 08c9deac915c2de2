#include "host/simulator/virtual_port.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/inotify.h>

#include <array>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "host/io_names.hpp"

namespace host {
namespace {

constexpr int kOpenFlags = O_RDWR | O_NOCTTY | O_CLOEXEC;

std::string unlock(const Descriptor& ours) {
  const bool ready = ours && grantpt(ours.get()) == 0 && unlockpt(ours.get()) == 0;
  if (!ready) io::throw_system_error("open", "a pseudo-terminal");
  return ptsname(ours.get());
}

}  // namespace

VirtualPort::VirtualPort()
    : ours_(posix_openpt(kOpenFlags)),
      name_(unlock(ours_)),
      theirs_(open(name_.c_str(), kOpenFlags)),
      openings_(inotify_init1(IN_NONBLOCK | IN_CLOEXEC)) {
  if (!theirs_ || !set_raw_line(theirs_.get(), 9600)) io::throw_system_error("open", name_);
  // inotify merges like events that come in a row. The folder's events keep the port's apart.
  watch_ = inotify_add_watch(openings_.get(), name_.c_str(), IN_OPEN | IN_CLOSE);
  inotify_add_watch(openings_.get(), std::filesystem::path(name_).parent_path().c_str(),
                    IN_OPEN | IN_CLOSE);
  listener_ = std::jthread([this](const std::stop_token& stop) { listen(stop); });
}

void VirtualPort::listen(const std::stop_token& stop) {
  constexpr int kPatienceMs = 20;
  while (!stop.stop_requested()) {
    pollfd wanted{ours_.get(), POLLIN, 0};
    if (poll(&wanted, 1, kPatienceMs) > 0) collect();
  }
}

void VirtualPort::collect() {
  const std::scoped_lock lock(mutex_);
  pollfd wanted{ours_.get(), POLLIN, 0};
  if (poll(&wanted, 1, 0) <= 0) return;
  Burst burst{Clock::now(), line_settings(theirs_.get()), sim::Bytes(4096)};
  burst.bytes.resize(
      std::max<ssize_t>(read(ours_.get(), burst.bytes.data(), burst.bytes.size()), 0));
  bursts_.push_back(std::move(burst));
}

std::vector<VirtualPort::Burst> VirtualPort::take() {
  collect();  // On a busy machine, the listener may not have had its turn.
  const std::scoped_lock lock(mutex_);
  return std::exchange(bursts_, {});
}

void VirtualPort::give(const sim::Bytes& bytes) {
  pollfd wanted{ours_.get(), POLLOUT, 0};
  if (!bytes.empty() && poll(&wanted, 1, 0) > 0) write_all(ours_.get(), bytes);
}

bool VirtualPort::take_opening() {
  bool opened = false;
  std::array<char, 4096> events{};
  for (ssize_t size = 0; (size = read(openings_.get(), events.data(), events.size())) > 0;) {
    inotify_event event{};
    for (const char* at = events.data(); at < events.data() + size;
         at += sizeof event + event.len) {
      std::memcpy(&event, at, sizeof event);
      if (event.wd != watch_) continue;
      if ((event.mask & IN_OPEN) != 0 && users_++ == 0) opened = true;
      if ((event.mask & IN_CLOSE) != 0 && users_ > 0) --users_;
    }
  }
  return opened;
}

void VirtualPort::forward(sim::Circuit& circuit, Clock::time_point rig_began) {
  for (const Burst& burst : take()) {
    if (burst.settings.baud == 0) continue;  // That is a hang-up.
    circuit.pause(std::max(sim::Time{}, burst.at - rig_began - circuit.script_end()));
    circuit.send(sim::serial_waveform(burst.bytes, burst.settings.baud, burst.settings.stop_bits));
  }
}

}  // namespace host
