// In place of input/levels.cpp and light/held.cpp: no level is ever for this board.
#include "firmware/kit/input/levels.hpp"

#include "firmware/kit/light/held.hpp"

namespace firmware {
namespace levels {

void choose_board(uint8_t /*position*/) {}
bool chosen(uint8_t /*position*/) { return false; }

}  // namespace levels

namespace held {

uint8_t leds() { return 0; }
void hold(uint8_t /*mask*/) {}
uint8_t release(uint8_t /*mask*/) { return 0; }

}  // namespace held
}  // namespace firmware
