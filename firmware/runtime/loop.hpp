#pragma once

#include "hal/api/clock.hpp"

namespace firmware {

/// The main loop of every image. Nothing in it waits: each job does a small piece of its work and
/// returns. So as to sleep longer, the jobs may count in advance the milliseconds in which they
/// have nothing due. Each millisecond is named by the time at which it begins.
///
/// Going round is no sign of health, so the loop does not feed the watchdog. Each image does that
/// where its own work gets done.
template <typename Jobs>
[[noreturn, gnu::always_inline]] inline void run_loop(Jobs jobs) {
  for (uint16_t next_ms_us = 0;;) {
    jobs.take_input();
    const uint16_t now_us = hal::clock::now_us();
    if (static_cast<int16_t>(now_us - next_ms_us) >= 0) {
      jobs.count_millisecond(next_ms_us);
      do {
        next_ms_us += 1000;
      } while (jobs.skip_millisecond(next_ms_us));
    }
    jobs.give_output();
    jobs.rest(now_us, next_ms_us);
  }
}

}  // namespace firmware
