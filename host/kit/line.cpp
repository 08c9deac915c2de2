#include "host/kit/line.hpp"

#include <thread>

#include "protocol/command/encoder.hpp"

namespace host::kit {

PortLine::PortLine(const std::string& name)
    : port(name, protocol::kCommandBaud, Port::Reads::kYes) {}

void PortLine::send(std::span<const uint8_t> bytes, int baud) {
  port.change_baud(baud);
  port.send(bytes);
}

Bytes PortLine::wait(sim::Time duration) {
  std::this_thread::sleep_for(duration);
  return port.take_received();
}

SimulatedLine::SimulatedLine(sim::Circuit& circuit)
    : circuit_(circuit), baud_(protocol::kCommandBaud) {
  circuit.cabling.add_diode_and_pull_up();
  circuit.on_line_change = [this] { receiver.note({circuit_.now(), circuit_.line()}); };
}

void SimulatedLine::send(std::span<const uint8_t> bytes, int baud) {
  baud_ = baud;
  circuit_.play(sim::serial_waveform(bytes, baud));
}

Bytes SimulatedLine::wait(sim::Time duration) {
  circuit_.run_for(duration);
  const Bytes heard = receiver.take(circuit_.now(), baud_);
  return rx_joined ? heard : Bytes{};
}

}  // namespace host::kit
