#pragma once

#include <chrono>
#include <cmath>

namespace sim {

/// True time since the simulation began, or a span of it. Chips count their own, less exactly.
using Time = std::chrono::nanoseconds;

// In plain arithmetic, because <chrono>'s conversions are slow until they are optimised.
inline double to_seconds(Time time) { return static_cast<double>(time.count()) / 1e9; }
inline Time from_seconds(double seconds) { return Time(std::llrint(seconds * 1e9)); }

}  // namespace sim
