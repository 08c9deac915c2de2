#pragma once

#include <stdint.h>

#include "protocol/command/command.hpp"

namespace protocol {

/// T, the unit of the packets that we send.
constexpr uint8_t kCommandUnitUs = 50;

/// The rate at which a UART makes packets, one byte to a cell.
constexpr uint16_t kCommandBaud = 19200;

/// The start bit or a data bit: a low, then a high, both counted in T.
struct Cell {
  uint8_t low_units;
  uint8_t high_units;

  /// The 8n1 byte with the same low. Its start bit is the first unit.
  constexpr uint8_t uart_byte() const { return static_cast<uint8_t>(0xFF << (low_units - 1)); }
};

/// Turns a command into the 17 cells of its packet.
class CommandEncoder {
 public:
  constexpr CommandEncoder() : bits_(0), cells_left_(0) {}
  constexpr explicit CommandEncoder(Command command)
      : bits_(command.bits()), cells_left_(kCommandBits + 1) {}

  constexpr bool done() const { return cells_left_ == 0; }

  Cell next() {
    if (--cells_left_ == kCommandBits) return {8, 2};
    const Cell cell = (bits_ & 0x8000) != 0 ? Cell{3, 1} : Cell{1, 3};
    bits_ = static_cast<uint16_t>(bits_ << 1);
    return cell;
  }

 private:
  uint16_t bits_;
  uint8_t cells_left_;
};

}  // namespace protocol
