// Steps through a pattern, across the whole chain.
#pragma once

#include <stdint.h>

namespace firmware {
namespace player {

/// By its number in the settings.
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
