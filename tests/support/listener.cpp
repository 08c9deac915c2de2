#include "tests/support/listener.hpp"

namespace test {
namespace {

using protocol::log_width;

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
    rc5_decoder_.feed(log_width(pulse.high), log_width(pulse.low));
    import_decoder.feed(pulse.high, pulse.low);
    if (command_decoder_.feed(log_width(pulse.high), log_width(pulse.low)))
      commands.push_back(command_decoder_.command().bits());
  }
  rest(kLongRest);
  return *this;
}

void Listener::rest(protocol::Ticks high) {
  if (command_decoder_.rest(log_width(high))) commands.push_back(command_decoder_.command().bits());
  if (rc5_decoder_.rest(log_width(high))) keys.push_back(rc5_decoder_.frame());
  do {
    if (import_decoder.rest(high)) {
      const uint8_t* bytes = import_decoder.message();
      messages.emplace_back(bytes, bytes + import_decoder.size());
      command_decoder_.forget_sender();
    }
  } while (import_decoder.busy() && high > 40000);
}

}  // namespace test
