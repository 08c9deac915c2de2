// Turns lines of text into pictures, and moves from one to the next.
#pragma once

#include "firmware/watch/line.hpp"

namespace firmware {
namespace watch {
namespace face {

enum class Motion : uint8_t {
  kNone,
  kRoll,   ///< Each character that changes rolls up.
  kSlide,  ///< The whole line is pushed out to the left.
};

/// Draws the next picture. Call at each tick: a change takes eight of them.
void draw(const Line& line, Motion motion);

/// Blanks it, and the next line comes with no motion.
void clear();

const uint8_t* columns();

}  // namespace face
}  // namespace watch
}  // namespace firmware
