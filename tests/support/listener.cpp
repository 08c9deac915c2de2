#include "tests/support/listener.hpp"

namespace test {
namespace {

constexpr protocol::Ticks kLongRest = 48000;

}  // namespace

std::vector<Pulse> pulses(const Waveform& waveform, double clock_error) {
  std::vector<Pulse> found;
  int64_t previous = -kLongRest;
  protocol::Ticks high = 0;
  for (const sim::Edge& edge : waveform.edges()) {
    const auto tick = static_cast<int64_t>(sim::to_seconds(edge.at) * 1e6 * (1 + clock_error));
    const auto width = static_cast<protocol::Ticks>(std::min<int64_t>(tick - previous, kLongRest));
    previous = tick;
    if (edge.high) found.push_back({high, width});
    high = width;
  }
  return found;
}

Listener& Listener::hear(const Waveform& waveform) {
  for (const Pulse pulse : pulses(waveform, clock_error_)) {
    if (pulse.high > 1000) rest(pulse.high);
    if (receiver.feed(pulse.high, pulse.low)) commands.push_back(receiver.command().bits());
  }
  rest(kLongRest);
  return *this;
}

void Listener::rest(protocol::Ticks high) {
  using enum protocol::Receiver::Finding;
  protocol::ImportDecoder& imports = receiver.imports();
  for (bool more = true; more;) {
    const auto found = receiver.rest(high);
    if (found == kCommand) commands.push_back(receiver.command().bits());
    if (found == kKey) keys.push_back(receiver.key());
    if (found == kPattern)
      messages.emplace_back(imports.message(), imports.message() + imports.size());
    more = found != kNothing || (imports.busy() && high > 40000);
  }
}

}  // namespace test
