// Carries saves forward while the supply can finish a write.
#pragma once

#include <stdint.h>

namespace firmware {
namespace saving {

/// Call every millisecond. True when that has stored a pattern record.
bool step();

/// The LEDs that tell the owner that a save is waiting, or 0.
uint8_t warning();

/// Whether it has taken the ADC, to watch the supply. It leaves the ADC on afterwards.
bool busy();

/// Whether a save is waiting for the supply.
bool stalled();

/// Whether no save is under way or waiting.
bool idle();

}  // namespace saving
}  // namespace firmware
