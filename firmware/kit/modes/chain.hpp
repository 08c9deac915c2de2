// Boards that share the data line. The one at position 0 leads, by sending display commands.
#pragma once

#include <stdint.h>

namespace firmware {
namespace chain {

/// Sets the LEDs of a board: at once if it is this one, or else by a command when we lead.
void show(uint8_t board, uint8_t states);

/// Call every kTickMs, saying whether a sender has taken over. True while this board leads.
bool tick(bool commanded);

/// Call at each tick in which it leads, unless the line will soon be needed for a new picture.
void remind();

/// Sends the next packet, if we lead and the line is free.
void step();

}  // namespace chain
}  // namespace firmware
