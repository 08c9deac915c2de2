#pragma once

#include "protocol/ticks.hpp"

namespace protocol {

/// A width on a scale of 20 steps to each doubling. Ratios become differences of single bytes,
/// which is several times quicker and smaller on the chip.
using LogWidth = uint8_t;

/// Good to a step or two. The shortest pulse in use is 25 us, which a slow clock reads as 22, so 14
/// to 22 ticks count as 22: that takes out half of the jitter where it matters most. Less is 0.
constexpr LogWidth log_width(Ticks ticks) {
  constexpr uint8_t kStepsInADoubling = 20;
  constexpr uint8_t kShortestTimed = 14;
  constexpr uint8_t kScaleBegins = 22;  // This is step 1.

  // Halve the width until it is from 22 to 43. There the curve rises by about a step for each tick.
  auto steps = static_cast<LogWidth>(1 - kScaleBegins);
  for (; ticks >= 0x100; ticks /= 2) steps += kStepsInADoubling;
  auto rest = static_cast<uint8_t>(ticks);
  if (rest < kScaleBegins) return rest < kShortestTimed ? 0 : 1;
  for (; rest >= 2 * kScaleBegins; rest /= 2) steps += kStepsInADoubling;

  // Those are 22 ticks for 20 steps, so one step is dropped here and one at the next halving.
  if (rest >= 40) --steps;
  return steps + rest;
}

}  // namespace protocol
