// The PC's end of a kit's data line.
#pragma once

#include "host/serial/port.hpp"
#include "sim/boards/circuit.hpp"
#include "sim/parts/uart_receiver.hpp"

namespace host::kit {

using sim::Bytes;

class Line {
 public:
  virtual ~Line() = default;

  /// Returns when the last byte has left.
  virtual void send(std::span<const uint8_t> bytes, int baud) = 0;

  /// Lets this long pass, and gives what RX has heard since last time, our own bytes included.
  virtual Bytes wait(sim::Time duration) = 0;

  virtual sim::Time now() const = 0;
};

/// A serial adapter. Hold a std::scoped_lock on `port` for each exchange.
class PortLine : public Line {
 public:
  explicit PortLine(const std::string& name);

  void send(std::span<const uint8_t> bytes, int baud) override;
  Bytes wait(sim::Time duration) override;
  sim::Time now() const override { return Port::Clock::now().time_since_epoch(); }

  Port port;
};

/// An adapter on a simulated circuit, wired as the manual draws it.
class SimulatedLine : public Line {
 public:
  explicit SimulatedLine(sim::Circuit& circuit);
  ~SimulatedLine() override { circuit_.on_line_change = nullptr; }
  SimulatedLine(const SimulatedLine&) = delete;
  SimulatedLine& operator=(const SimulatedLine&) = delete;

  void send(std::span<const uint8_t> bytes, int baud) override;
  Bytes wait(sim::Time duration) override;
  sim::Time now() const override { return circuit_.now(); }

  bool rx_joined = true;
  sim::UartReceiver receiver;

 private:
  sim::Circuit& circuit_;
  int baud_;
};

}  // namespace host::kit
