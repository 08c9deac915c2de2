// The portable I2C master, on the HAL's pins.
#pragma once

#include "hal/api/two_wire.hpp"
#include "portable/i2c/master.hpp"

namespace firmware {

template <hal::two_wire::Bus kBus>
struct TwoWireLines {
  static void set_scl(bool high) { hal::two_wire::set_scl(kBus, high); }
  static void set_sda(bool high) { hal::two_wire::set_sda(kBus, high); }
  static bool scl() { return hal::two_wire::scl(kBus); }
  static bool sda() { return hal::two_wire::sda(kBus); }
  static void wait() { hal::two_wire::wait(kBus); }
};

using ClockBus = portable::i2c::Master<TwoWireLines<hal::two_wire::Bus::kClock>>;
using MemoryBus = portable::i2c::Master<TwoWireLines<hal::two_wire::Bus::kMemory>>;

}  // namespace firmware
