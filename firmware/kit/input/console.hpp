// What a PC does with a kit besides lighting it: asking what it holds, and changing its settings.
#pragma once

#include "protocol/command/command.hpp"

namespace firmware {
namespace console {

/// A question about the pattern is passed over while the EEPROM is busy, and the PC asks again.
void answer(uint8_t address);

/// Takes one packet of a settings message. A whole one is stored, and shows at the next resume.
void take_settings(protocol::Command command);

}  // namespace console
}  // namespace firmware
