// A sign of 40 x 7 LEDs, scanned a row at a time from a timer interrupt, and its light sensor.
#pragma once

#include <stdint.h>

namespace hal {
namespace matrix {

constexpr uint8_t kColumns = 40;

void start();

/// Takes a copy of the columns, from the left, with bit 0 at the top. It is shown from the next
/// frame.
void show(const uint8_t* columns);

/// Whether the scan has finished a frame since this was last asked.
bool take_frame_end();

/// Light is in proportion to it.
void set_duty(uint8_t duty);

/// True twice a second, with the room's light over that time, from 0 to 1023. It is sampled while
/// the sign is dark.
bool take_light(uint16_t& light);

}  // namespace matrix
}  // namespace hal
