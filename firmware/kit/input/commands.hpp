// What each display command does.
#pragma once

#include "protocol/command/command.hpp"

namespace firmware {
namespace commands {

/// A command that is unknown, out of range or for another board changes nothing.
void obey(protocol::Command command);

/// Shows a frame that was asked for while the EEPROM was busy.
void step();

}  // namespace commands
}  // namespace firmware
