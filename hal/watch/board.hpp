// Vitalii Mianovskyi's HDSP-2000 wristwatch. The select pin works a switch, which gives two of the
// others a second use. High also turns on the display's 5 V supply.
//
//                              +---v---+
//                     reset  --|PB5 VCC|--
//                    select  --|PB3 PB2|--  SCL, or the display's clock
//      buttons, or the cell  --|PB4 PB1|--  the display's data
//                            --|GND PB0|--  SDA
//                              +-------+
#pragma once

#include <avr/io.h>
#include <stdint.h>

namespace hal {
namespace board {

constexpr uint8_t kSda = _BV(PB0);
constexpr uint8_t kData = _BV(PB1);
constexpr uint8_t kClock = _BV(PB2);
constexpr uint8_t kSelect = _BV(PB3);
constexpr uint8_t kSense = _BV(PB4);
constexpr uint8_t kSenseChannel = 2;

// What the ADC reads on the sense pin. With no button down it reads 1023.
constexpr uint16_t kFirstButton = 0;
constexpr uint16_t kSecondButton = 856;
constexpr uint16_t kFlatCell = 491;
constexpr uint16_t kFullCell = 616;

}  // namespace board
}  // namespace hal
