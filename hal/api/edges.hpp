// The data line as a queue of timed pulses.
#pragma once

#include <stdint.h>

namespace hal {
namespace edges {

/// A low, and the high that came before it.
struct Pulse {
  uint16_t high_us;
  uint16_t low_us;
};

void start();

/// Turns the pull-up and the queueing of pulses on or off. Nothing may be driving the line.
void listen(bool on);

/// False from when the line has rested for 48 ms until it next falls. While it is true, call the
/// functions below at least every 15 ms, so that long times do not wrap.
bool active();

/// What active() last said. This is quicker.
bool was_active();

/// Takes the oldest pulse from the queue.
bool pop(Pulse& pulse);

/// Whether any pulse is queued.
bool waiting();

/// True once, when the queue is empty, if pulses have been lost since it last was: they came too
/// fast, or one was too long to time. Listening may have stopped until this is called.
bool take_loss();

/// How long the line has been high; 0 while it is low or pulses are queued.
uint16_t rest_us();

}  // namespace edges
}  // namespace hal
