// The sign's engine, with the font in flash, on the matrix.
#pragma once

#include "portable/sign/text.hpp"

namespace firmware {
namespace marquee {
namespace screen {

constexpr uint8_t kStepMs = 30;

/// The text must stay as it is for as long as step() is called.
void play(portable::sign::Text text, uint16_t hold_ms);

/// Shows the next picture. True if that is the last of the text.
bool step();

}  // namespace screen
}  // namespace marquee
}  // namespace firmware
