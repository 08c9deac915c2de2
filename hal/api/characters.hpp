// Eight characters of 5 x 7 dots, scanned from a timer interrupt.
//
// They share their pins with the I2C bus and the buttons, which work only during a pause.
#pragma once

#include <stdint.h>

namespace hal {
namespace characters {

constexpr uint8_t kCount = 8;
constexpr uint8_t kColumnsEach = 5;
constexpr uint8_t kBrightest = 4;

/// Begins in a pause. `kept` says whether HAL_KEPT variables are good.
void start(bool kept);

/// True, if a frame has just ended, and the next then waits for resume(). A pause of up to 1.15 ms
/// delays nothing.
bool pause();
void resume();

// The rest are for use during a pause.

/// Takes a copy of the columns, from the left, with bit 0 at the top.
void show(const uint8_t* columns);

/// From 0 to kBrightest. A column is lit for a fixed time, so this sets the rate of frames.
void set_brightness(uint8_t level);

/// Moves every column one place round its character. The display counts columns by itself, and
/// cannot be asked where it is.
void rotate();

/// Says that the pause has been long enough for the display to lose its supply.
void warm_up();

}  // namespace characters
}  // namespace hal
