// Steps through a pattern, across the whole chain.
#pragma once

#include "firmware/kit/light/sweeps.hpp"

namespace firmware {
namespace player {

/// Patterns are numbered from 0, and stored so. The user's is always 9, and the built-in ones take
/// the numbers around it.
constexpr uint8_t kUserPattern = 9;
constexpr uint8_t kPatterns = Sweep::kCount + 1;

void start(uint8_t pattern);

/// Leaves the chain dark.
void stop();

bool playing();
bool playing_user_pattern();

/// Whether a built-in pattern steps before another packet could be sent.
bool about_to_step();

void count_millisecond();

/// Counts the next millisecond now, unless a step is due in it.
bool skip_millisecond();

}  // namespace player
}  // namespace firmware
