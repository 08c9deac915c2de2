// A pixel of the addressed bus.
//
//                      +---v---+
//                    --|PB5 VCC|--
//   switch's enable  --|PB3 PB2|--  data, upstream of the switch
//              blue  --|PB4 PB1|--  green
//                    --|GND PB0|--  red
//                      +-------+
//
// A resistor pulls the enable high, so the switch is closed unless a live controller opens it.
#pragma once

#include <stdint.h>

namespace hal {
namespace board {

/// Red, green and blue are anodes on PB0, PB1 and PB4, so each lights when its pin is high.
constexpr uint8_t kDrives[] = {1, 3, 9};

constexpr uint8_t kDataPin = 2;
constexpr uint8_t kSwitchPin = 3;

}  // namespace board
}  // namespace hal
