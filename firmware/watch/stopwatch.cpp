#include "firmware/watch/stopwatch.hpp"

#include "hal/api/system.hpp"

namespace firmware {
namespace watch {
namespace stopwatch {
namespace {

HAL_KEPT bool running;

/// While it runs, when it would have started. Otherwise, what it has counted.
HAL_KEPT portable::Seconds mark;

}  // namespace

void reset() {
  running = false;
  mark = 0;
}

void start_or_stop(portable::Seconds now) {
  mark = now - mark;
  running = !running;
}

portable::Seconds elapsed(portable::Seconds now) { return running ? now - mark : mark; }

void move_start(portable::Seconds by) {
  if (running) mark += by;
}

}  // namespace stopwatch
}  // namespace watch
}  // namespace firmware
