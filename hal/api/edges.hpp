// The data line's queue of pulses, on a board that also sleeps, or has other uses for the pin.
#pragma once

#include "hal/api/pulses.hpp"

namespace hal {
namespace edges {

/// Turns the pull-up and the queueing of pulses on or off. Nothing may be driving the line.
void listen(bool on);

/// False from when the line has rested for 48 ms until it next falls. While it is true, call pop(),
/// take_loss() and rest_us() at least every 15 ms, so that long times do not wrap.
bool active();

/// What active() last said. This is quicker.
bool was_active();

/// Whether any pulse is queued.
bool waiting();

}  // namespace edges
}  // namespace hal
