// The alarm for silence: a sender that has died does not keep the LEDs for ever.
#pragma once

#include "protocol/command/command.hpp"

namespace firmware {
namespace alarm {

/// CommandId::kAlarm sets it, and it and every display command start its count again.
void hear(protocol::Command command);

/// Call every kTickMs.
void tick();

/// The clock must run meanwhile.
bool counting();

}  // namespace alarm
}  // namespace firmware
