#pragma once

#include <memory>
#include <optional>

#include "host/bus/link.hpp"
#include "host/serial/port.hpp"
#include "sim/boards/bus_circuit.hpp"

namespace host::bus {

class PortLink : public Link {
 public:
  PortLink(const std::string& name, int baud) : port_(name, baud, Port::Reads::kYes), baud_(baud) {}

  void lock() override { port_.lock(); }
  void unlock() override { port_.unlock(); }
  void send(std::span<const uint8_t> bytes) override;
  sim::Bytes wait(sim::Time duration) override;
  sim::Time now() const override { return Port::Clock::now() - began_; }
  sim::Time patience() const override;

 private:
  Port port_;
  int baud_;
  Port::Clock::time_point began_ = Port::Clock::now();
};

class SimLink : public Link {
 public:
  SimLink(sim::BusCircuit& circuit, int baud) : circuit_(circuit), baud_(baud) {}

  void send(std::span<const uint8_t> bytes) override { circuit_.send_frame(bytes); }
  sim::Bytes wait(sim::Time duration) override;
  sim::Time now() const override { return circuit_.now(); }
  sim::Time patience() const override;

 private:
  sim::BusCircuit& circuit_;
  int baud_;
};

/// The EEPROM of a column after its button has been pressed for this place.
sim::Bytes numbered_column(const sim::Image& image, sim::Bytes eeprom, int x);

/// Where the nodes are: on a port, or so many simulated.
struct Target {
  std::string port;
  int simulated = 0;
  int baud = 57600;
  std::string gif;
};

class Connection {
 public:
  /// Simulated nodes run the images that come with the tool, or those in the folder given.
  Connection(const Target& target, sim::NodeKind kind, bool numbered = true,
             const std::filesystem::path& images = {});

  Link& link() { return *link_; }

  /// Null on a port.
  sim::BusCircuit* circuit() { return circuit_.get(); }

 private:
  std::unique_ptr<sim::BusCircuit> circuit_;
  std::unique_ptr<Link> link_;
};

}  // namespace host::bus
