// Time for programs that wait for each other, such as avrdude and a simulated bootloader.
#pragma once

#include <chrono>
#include <functional>

#include "tests/support/scratch.hpp"

namespace test {

/// Called at each millisecond, while every program of the script is asleep. It can play the device
/// at the other end of a port, and is never late.
using EachTick = std::function<void(std::chrono::milliseconds now)>;

/// As Scratch::run(), but the script's programs sleep and time out by a clock that moves on only
/// when none of them has work to do. To them the machine is infinitely fast, however busy it is.
///
/// The clock is preloaded (tests/fakes/clock.cpp), so a script must add to LD_PRELOAD, not set it.
Outcome run_by_fair_clock(const Scratch& scratch, const std::string& script,
                          const EachTick& each_tick = {});

}  // namespace test
