#pragma once

#include <deque>
#include <optional>

#include "sim/chip/chip.hpp"

namespace sim {

/// The ATmega328P's serial port at 8n1, with a PC at its other end. It stands in for libsimavr's,
/// which never overruns and takes bytes at any rate.
class Usart {
 public:
  explicit Usart(Chip& chip) : chip_(chip) {}

  /// Call as the chip boots.
  void attach(Core& core);

  /// The PC sends these, after any that it is still sending.
  void send(const Bytes& bytes);

  /// What has reached the PC.
  Bytes take();

  /// The chip must stop then, for deliver().
  std::optional<Time> next_arrival() const;
  void deliver();

  double chip_baud() const;

  /// UCSR0A.
  uint8_t status() const;

  int pc_baud = 57600;  ///< The rate at which its adapter really runs.
  int overruns = 0;

 private:
  struct Byte {
    Time ends;
    uint8_t value;
    bool misframed = false;
  };

  int samples_in_a_bit() const { return double_speed_ ? 8 : 16; }
  uint8_t read_data(Core& core);
  void write_data(uint8_t value);

  Chip& chip_;
  std::deque<Byte> coming_;
  std::deque<Byte> received_;
  std::deque<Byte> going_;
  Time sent_by_{};
  bool double_speed_ = false;
};

}  // namespace sim
