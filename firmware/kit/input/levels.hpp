// Which board an LED's level is for. A packet has no room for the board, the LED and the level.
#pragma once

#include <stdint.h>

namespace firmware {
namespace levels {

/// It is board 0 until then.
void choose_board(uint8_t position);

bool chosen(uint8_t position);

}  // namespace levels
}  // namespace firmware
