// Boards that share the data line. The one at position 0 leads, by sending display commands.
#pragma once

#include <stdint.h>

namespace firmware {
namespace chain {

/// Sets the LEDs of a board: at once if it is this one, or else by a command when we lead.
void show(uint8_t board, uint8_t states);

/// Call every kTickMs. A board leads only while it is sweeping. It leaves the line free when the
/// picture is about to change.
void tick(bool sweeping, bool about_to_change);

/// Sends the next packet, if we lead and the line is free. True while one is being sent.
bool step();

}  // namespace chain
}  // namespace firmware
