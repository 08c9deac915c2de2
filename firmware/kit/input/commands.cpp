#include "firmware/kit/input/commands.hpp"

#include "firmware/kit/input/alarm.hpp"
#include "firmware/kit/input/console.hpp"
#include "firmware/kit/input/levels.hpp"
#include "firmware/kit/light/display.hpp"
#include "firmware/kit/modes/gauge.hpp"
#include "firmware/kit/modes/modes.hpp"
#include "firmware/kit/storage/settings.hpp"
#include "firmware/kit/storage/user_pattern.hpp"
#include "firmware/runtime/arithmetic.hpp"
#include "protocol/import/pattern.hpp"

namespace firmware {
namespace commands {
namespace {

using protocol::CommandId;

constexpr uint8_t kFirstLedIndex = SWEEPER_FIRST_LED_INDEX;

uint8_t wanted_frame;
uint8_t awaiting_frame;  ///< The LEDs that no later command has set.

/// Takes over, in order to set these LEDs.
void claim(uint8_t leds) {
  modes::take_over();
  awaiting_frame &= ~leds;
}

void show(uint8_t states, uint8_t mask = 0xFF) {
  claim(mask);
  display::show(states, mask);
}

}  // namespace

void obey(protocol::Command command) {
  const uint8_t position = settings::get(settings::kPosition);
  const uint8_t operand = command.operand2();
  alarm::hear(command);
  switch (command.id()) {
    case CommandId::kAllOff:
    case CommandId::kAllOn:
      return show(command.id() == CommandId::kAllOn ? 0xFF : 0);
    case CommandId::kLedOn:
    case CommandId::kLedOff: {
      const uint8_t index = operand - kFirstLedIndex - 8 * position;
      if (index < 8) show(command.id() == CommandId::kLedOn ? 0xFF : 0, bit(index));
      return;
    }
    case CommandId::kSetLeds:
      if (command.operand1() == position) show(operand);
      return;
    case CommandId::kLevel: {
      if (command.operand1() > 1) return;
      claim(0xFF);
      const uint16_t level = 8 * operand + operand / 32;
      return command.operand1() == 0 ? gauge::show_bar(level) : gauge::show_dot(level);
    }
    case CommandId::kBrightness:
      if (operand == 0 || operand > display::kBrightnessSteps) return;
      claim(0);
      return display::set_brightness(operand);
    case CommandId::kResume:
      return modes::resume();
    case CommandId::kStyle:
      if (operand >= protocol::kStyleCount) return;
      claim(0);
      return display::set_style(static_cast<protocol::Style>(operand));
    case CommandId::kShowFrame:
      if (operand >= protocol::kMaxFrames) return;
      claim(0);
      wanted_frame = operand;
      awaiting_frame = 0xFF;
      return;
    case CommandId::kPlay:
      claim(0xFF);
      return modes::play_user_pattern();
    case CommandId::kQuestion:
      if (command.operand1() == position) console::answer(operand);
      return;
    case CommandId::kSettings:
      return console::take_settings(command);
    case CommandId::kAlarm:
      return;  // It has been heard above.
    case CommandId::kChooseBoard:
      return levels::choose_board(command.operand1());
    case CommandId::kLedLevel:
      if (!levels::chosen(position)) return;
      claim(bit(command.operand1()));
      return display::show_level(command.operand1(), operand);
  }
}

void step() {
  if (awaiting_frame == 0 || !user_pattern::readable()) return;
  if (modes::commanded()) display::show(user_pattern::frame(wanted_frame), awaiting_frame);
  awaiting_frame = 0;
}

}  // namespace commands
}  // namespace firmware
