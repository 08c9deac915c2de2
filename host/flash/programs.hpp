// Whose program an ATtiny85's flash holds.
#pragma once

#include "sim/image/image.hpp"

namespace host {

enum class Program { kNone, kClearRam, kSweeper, kForeign };

/// `flash` is the whole of the chip's.
Program identify(const sim::Bytes& flash);

/// A programmer lets go of the reset pin just as the button does, so Sweeper would count a click
/// and prefer the settings left in RAM to those just written. This program runs first, and clears
/// RAM.
sim::Bytes clear_ram_program();

}  // namespace host
