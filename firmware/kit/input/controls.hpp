// What the button's clicks do, and whether the owner has finished with the button and the remote.
#pragma once

namespace firmware {
namespace controls {

/// Takes up where a click's reset left off, or starts the stored mode.
void start(bool after_click);

/// Call every kTickMs. It also stores the settings, once the user has stopped changing them.
void tick();

/// Says that a key is down. True if the last one was so recent that it may still be held.
bool note_key();

void switch_off_or_on();

/// False while the board is off or the user is clicking, when it takes no commands or imports.
bool idle();

bool off();

/// Whether nothing is left to do until the next click or key.
bool settled();

/// Sleeps until a click or an edge.
void power_down();

}  // namespace controls
}  // namespace firmware
