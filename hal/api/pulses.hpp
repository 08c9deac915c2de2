// An input as a queue of timed pulses: all that a board needs if it only listens.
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

/// Takes the oldest pulse from the queue.
bool pop(Pulse& pulse);

/// True once, when the queue is empty, if pulses have been lost since it last was: they came too
/// fast, or one was too long to time. Listening may have stopped until this is called.
bool take_loss();

/// How long the line has been high; 0 while it is low or pulses are queued.
uint16_t rest_us();

}  // namespace edges
}  // namespace hal
