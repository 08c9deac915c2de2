#include "hal/api/two_wire.hpp"

#include <util/delay_basic.h>

#include "hal/avr/open_drain.hpp"
#include "hal/marquee/board.hpp"

namespace hal {
namespace two_wire {
namespace {

constexpr uint8_t scl_pin(Bus bus) {
  return bus == Bus::kClock ? board::kClockScl : board::kMemoryScl;
}
constexpr uint8_t sda_pin(Bus bus) {
  return bus == Bus::kClock ? board::kClockSda : board::kMemorySda;
}

}  // namespace

void set_scl(Bus bus, bool high) { set_open_drain(DDRC, scl_pin(bus), high); }
void set_sda(Bus bus, bool high) { set_open_drain(DDRC, sda_pin(bus), high); }
bool scl(Bus bus) { return (PINC & scl_pin(bus)) != 0; }
bool sda(Bus bus) { return (PINC & sda_pin(bus)) != 0; }

// A PCF8583 needs 5 us, and the 24LC32 1.3.
void wait(Bus bus) { _delay_loop_1(bus == Bus::kClock ? 27 : 7); }

}  // namespace two_wire
}  // namespace hal
