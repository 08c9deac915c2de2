// The ways to reach a marquee: a serial port, or a simulated one's own.
#pragma once

#include <mutex>
#include <thread>

#include "host/serial/port.hpp"
#include "protocol/marquee/frame.hpp"
#include "sim/boards/marquee.hpp"

namespace host::marquee {

class Link {
 public:
  virtual ~Link() = default;
  virtual void send(const sim::Bytes& bytes) = 0;

  /// Waits so long, and gives what has come.
  virtual sim::Bytes receive(sim::Time wait) = 0;
};

/// Has the port to itself for as long as it lasts.
class PortLink : public Link {
 public:
  explicit PortLink(const std::string& name)
      : port_(name, protocol::marquee::kBaud, Port::Reads::kYes) {}

  void send(const sim::Bytes& bytes) override { port_.send(bytes); }

  sim::Bytes receive(sim::Time wait) override {
    std::this_thread::sleep_for(wait);
    return port_.take_received();
  }

 private:
  Port port_;
  std::scoped_lock<Port> turn_{port_};
};

class SimulatedLink : public Link {
 public:
  explicit SimulatedLink(sim::Marquee& board) : board_(board) {}

  void send(const sim::Bytes& bytes) override { board_.serial.send(bytes); }

  sim::Bytes receive(sim::Time wait) override {
    board_.run_until(board_.now() + wait);
    return board_.serial.take();
  }

 private:
  sim::Marquee& board_;
};

}  // namespace host::marquee
