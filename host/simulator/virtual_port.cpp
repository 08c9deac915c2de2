#include "host/simulator/virtual_port.hpp"

#include <fcntl.h>
#include <poll.h>

#include <cstdlib>
#include <utility>

#include "host/common.hpp"

namespace host {
namespace {

constexpr int kOpenFlags = O_RDWR | O_NOCTTY | O_CLOEXEC;

std::string unlock(const Descriptor& ours) {
  const bool ready = ours && grantpt(ours.get()) == 0 && unlockpt(ours.get()) == 0;
  if (!ready) common::throw_system_error("open", "a pseudo-terminal");
  return ptsname(ours.get());
}

}  // namespace

VirtualPort::VirtualPort()
    : ours_(posix_openpt(kOpenFlags)),
      name_(unlock(ours_)),
      theirs_(open(name_.c_str(), kOpenFlags)) {
  if (!theirs_ || !set_raw_line(theirs_.get(), 9600)) common::throw_system_error("open", name_);
  listener_ = std::jthread([this](const std::stop_token& stop) { listen(stop); });
}

void VirtualPort::listen(const std::stop_token& stop) {
  constexpr int kPatienceMs = 20;
  while (!stop.stop_requested()) {
    pollfd wanted{ours_.get(), POLLIN, 0};
    if (poll(&wanted, 1, kPatienceMs) <= 0) continue;
    Burst burst{Clock::now(), line_settings(theirs_.get()), sim::Bytes(4096)};
    burst.bytes.resize(
        std::max<ssize_t>(read(ours_.get(), burst.bytes.data(), burst.bytes.size()), 0));
    const std::scoped_lock lock(mutex_);
    bursts_.push_back(std::move(burst));
  }
}

std::vector<VirtualPort::Burst> VirtualPort::take() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(bursts_, {});
}

void VirtualPort::forward(sim::Circuit& circuit, Clock::time_point rig_began) {
  for (const Burst& burst : take()) {
    if (burst.settings.baud == 0) continue;  // That is a hang-up.
    circuit.pause(std::max(sim::Time{}, burst.at - rig_began - circuit.script_end()));
    circuit.send(sim::serial_waveform(burst.bytes, burst.settings.baud, burst.settings.stop_bits));
  }
}

}  // namespace host
