// What the button's clicks and the remote's keys do.
#pragma once

#include "protocol/rc5/decoder.hpp"

namespace firmware {
namespace controls {

/// Takes up where a click's reset left off, or starts the stored mode.
void start(bool after_click);

/// Call every kTickMs. It also stores the settings, once the user has stopped changing them.
void tick();

void take_key(protocol::Rc5Frame frame);

/// False while the board is off or the user is clicking, when it takes no commands or imports.
bool idle();

bool off();

/// Whether nothing is left to do until the next click or key.
bool settled();

/// Sleeps until a click or an edge.
void power_down();

}  // namespace controls
}  // namespace firmware
