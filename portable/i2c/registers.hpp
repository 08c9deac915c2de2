// Parts that are a row of byte-wide registers, as clocks are.
#pragma once

#include "portable/i2c/master.hpp"

namespace portable {
namespace i2c {

template <typename Bus>
Status read_registers(Bus& bus, uint8_t address, uint8_t first, uint8_t* values, uint8_t count) {
  bus.start_writing(address);
  bus.write(first);
  bus.start_reading(address);
  bus.read(values, count);
  return bus.stop();
}

template <typename Bus>
Status write_registers(Bus& bus, uint8_t address, uint8_t first, const uint8_t* values,
                       uint8_t count) {
  bus.start_writing(address);
  bus.write(first);
  for (; count != 0; --count) bus.write(*values++);
  return bus.stop();
}

}  // namespace i2c
}  // namespace portable
