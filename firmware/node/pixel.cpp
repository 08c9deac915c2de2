// pixel.hex: an RGB LED, and a switch to the next pixel.
#include "firmware/node/board.hpp"
#include "hal/api/bus_switch.hpp"
#include "hal/api/leds.hpp"

namespace firmware {
namespace bus {
namespace {

enum Led : uint8_t { kRed, kGreen, kBlue };

}  // namespace

void start_board(protocol::bus::Node& /*node*/, bool /*after_click*/) {}

void count_millisecond(protocol::bus::Node& /*node*/) {}

void show(const protocol::bus::Node& node) {
  hal::bus_switch::set_open(node.switch_open());
  hal::leds::set(kRed, hal::leds::fine(node.colour().red));
  hal::leds::set(kGreen, hal::leds::fine(node.colour().green));
  hal::leds::set(kBlue, hal::leds::fine(node.colour().blue));
}

}  // namespace bus
}  // namespace firmware
