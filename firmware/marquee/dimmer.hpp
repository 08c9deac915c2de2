// The brightness: one of eight steps, or whatever suits the room.
#pragma once

#include <stdint.h>

namespace firmware {
namespace marquee {
namespace dimmer {

/// Call at each step of the screen, with the brightness that is chosen.
void step(uint8_t brightness);

}  // namespace dimmer
}  // namespace marquee
}  // namespace firmware
