#include "host/bus/links.hpp"

#include <thread>

#include "host/bus/master.hpp"
#include "host/io_names.hpp"
#include "host/paths/paths.hpp"

namespace host::bus {
namespace {

using namespace std::chrono_literals;

/// A node's rest, its turnaround and its longest frame, with half as much again to spare.
sim::Time node_patience(int baud) { return 3ms + sim::from_seconds(240.0 / baud); }

}  // namespace

void PortLink::send(std::span<const uint8_t> bytes) {
  port_.send_break();
  port_.send(bytes);
}

sim::Bytes PortLink::wait(sim::Time duration) {
  std::this_thread::sleep_for(duration);
  return port_.take_received();
}

// A USB adapter may hold what it has received for 16 ms, and the PC has other things to do.
sim::Time PortLink::patience() const { return node_patience(baud_) + 100ms; }

sim::Bytes SimLink::wait(sim::Time duration) {
  circuit_.run_for(duration);
  return circuit_.take_received();
}

sim::Time SimLink::patience() const { return node_patience(baud_); }

sim::Bytes numbered_column(const sim::Image& image, sim::Bytes eeprom, int x) {
  constexpr int kBaud = 19200;
  sim::BusCircuit circuit(image, sim::NodeKind::kColumn, {0}, kBaud, {std::move(eeprom)},
                          SWEEPER_LEDS);
  circuit.click(1);
  circuit.run_until(circuit.script_end());
  SimLink link(circuit, kBaud);
  if (!Master(link).offer(x)) fail("the simulated column did not take its place");
  circuit.run_for(90ms);
  return circuit.board().chip.eeprom.bytes;
}

Connection::Connection(const Target& target, sim::NodeKind kind, bool numbered,
                       const std::filesystem::path& images) {
  if (target.simulated == 0) {
    link_ = std::make_unique<PortLink>(target.port, target.baud);
    return;
  }
  const bool columns = kind == sim::NodeKind::kColumn;
  const char* name = columns ? "column.hex" : "pixel.hex";
  const sim::Image image = sim::load_image(images.empty() ? resource(name) : images / name);
  std::vector<sim::Bytes> eeproms;
  for (int x = 0; x < target.simulated && columns && numbered; ++x) {
    eeproms.push_back(numbered_column(image, sim::Eeprom().bytes, x));
  }
  circuit_ = std::make_unique<sim::BusCircuit>(
      image, kind, sim::spread_clock_errors(target.simulated), target.baud, eeproms, SWEEPER_LEDS);
  link_ = std::make_unique<SimLink>(*circuit_, target.baud);
}

}  // namespace host::bus
