// The three buttons, and the remote.
#pragma once

namespace firmware {
namespace marquee {
namespace controls {

/// Call every Keypad::kPollMs.
void poll_buttons();

void listen_to_remote();

}  // namespace controls
}  // namespace marquee
}  // namespace firmware
