// Steps through a pattern, across the whole chain.
#pragma once

#include "firmware/kit/light/sweeps.hpp"

namespace firmware {
namespace player {

/// Patterns are numbered from 0, the built-in ones first.
constexpr uint8_t kUserPattern = Sweep::kCount;

void start(uint8_t pattern);

/// Leaves the chain dark.
void stop();

bool playing();
bool playing_user_pattern();

/// Whether a built-in pattern steps before another packet could be sent.
bool about_to_step();

void count_millisecond();

}  // namespace player
}  // namespace firmware
