// One waking of the watch: what the buttons do, what is shown, and when it ends.
#pragma once

#include <stdint.h>

namespace firmware {
namespace watch {
namespace glance {

void begin();

/// Call every Keypad::kPollMs, with the buttons that are down.
void tick(uint8_t buttons);

uint8_t brightness();
bool over();

}  // namespace glance
}  // namespace watch
}  // namespace firmware
