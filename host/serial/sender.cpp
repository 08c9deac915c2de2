#include "host/serial/sender.hpp"

#include <fmt/format.h>

#include <mutex>
#include <thread>

#include "host/terminal/terminal.hpp"
#include "protocol/command/encoder.hpp"
#include "protocol/import/pattern.hpp"

namespace host {
namespace {

using namespace std::chrono_literals;

/// The specified gap, and as much again for an adapter that was slow to start sending.
constexpr auto kGap = 2ms * protocol::kMessageGapMs;

void draw_progress(int done, int total) {
  if (!is_terminal(stderr)) return;
  fmt::print(stderr, "\r{} repeat {} of {}", text_bar(1.0 * done / total), done, total);
  if (done == total) fmt::print(stderr, "\n");
}

}  // namespace

void send_pattern(const Pattern& pattern, const ImportOptions& options) {
  const Bytes message = pattern.message();
  Port port(options.port, options.baud);
  const std::scoped_lock turn(port);
  draw_progress(0, options.repeats);
  for (int repeat = 1; repeat <= options.repeats; ++repeat) {
    std::this_thread::sleep_for(kGap);  // The first lets any pulse from opening the port pass.
    port.send(message);
    draw_progress(repeat, options.repeats);
  }
  std::this_thread::sleep_for(kGap + 5ms * message.size());
}

CommandPort::CommandPort(const std::string& name) : port_(name, protocol::kCommandBaud) {}

void CommandPort::send(protocol::Command command) {
  Bytes packet;
  for (protocol::CommandEncoder encoder(command); !encoder.done();) {
    packet.push_back(encoder.next().uart_byte());
  }
  const std::scoped_lock turn(port_);
  // Any pulse from opening the port must pass. This is longer than any high within a packet.
  if (!std::exchange(has_sent_, true)) std::this_thread::sleep_for(25ms);
  port_.send(packet);
}

}  // namespace host
