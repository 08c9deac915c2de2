// In place of input/alarm.cpp: a sender keeps the LEDs however long it is silent.
#include "firmware/kit/input/alarm.hpp"

namespace firmware {
namespace alarm {

void hear(protocol::Command /*command*/) {}
void tick() {}
bool counting() { return false; }

}  // namespace alarm
}  // namespace firmware
