#include "firmware/kit/input/alarm.hpp"

#include "firmware/kit/modes/modes.hpp"
#include "firmware/runtime/tick.hpp"
#include "hal/near.hpp"

namespace firmware {
namespace alarm {
namespace {

using protocol::CommandId;

constexpr uint8_t kTicksInASecond = 1000 / kTickMs;

struct State {
  uint16_t seconds;  ///< 0 for no alarm.
  uint16_t seconds_left;
  uint8_t ticks;
} state;

}  // namespace

void hear(protocol::Command command) {
  // Someone who only asks after the board may not be the one who lit it.
  if (command.id() == CommandId::kQuestion) return;
  State& s = hal::near(state);
  if (command.id() == CommandId::kAlarm) s.seconds = command.operands();
  s.seconds_left = s.seconds;
  s.ticks = 0;
}

void tick() {
  if (!counting()) return;
  State& s = hal::near(state);
  if (++s.ticks != kTicksInASecond) return;
  s.ticks = 0;
  if (--s.seconds_left == 0) modes::resume();
}

bool counting() { return state.seconds != 0 && modes::commanded(); }

}  // namespace alarm
}  // namespace firmware
