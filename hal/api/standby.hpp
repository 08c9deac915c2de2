// A board that runs on a cell, and sleeps until a button is pressed.
#pragma once

#include <stdint.h>

namespace hal {
namespace standby {

/// Whether the last reset came from the reset pin, which only a programmer reaches.
bool reset_by_programmer();

/// From 0 to 100. Only while the display is being scanned.
uint8_t charge_percent();

/// Turns off all that draws current, until the first button is pressed afresh. Only while the
/// display is paused.
void sleep();

}  // namespace standby
}  // namespace hal
