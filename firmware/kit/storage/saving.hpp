// Carries saves forward while the supply can finish a write, and warns the owner while it cannot.
#pragma once

namespace firmware {
namespace saving {

/// Call every millisecond. True when that has stored a pattern record.
bool step();

/// The ADC is watching the supply meanwhile.
bool busy();

/// Whether a save is waiting for the supply.
bool stalled();

/// Whether no save is under way or waiting.
bool idle();

}  // namespace saving
}  // namespace firmware
