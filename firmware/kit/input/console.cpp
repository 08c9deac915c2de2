#include "firmware/kit/input/console.hpp"

#include "firmware/kit/storage/settings.hpp"
#include "firmware/kit/storage/user_pattern.hpp"
#include "firmware/runtime/arithmetic.hpp"
#include "firmware/runtime/mark.hpp"
#include "hal/api/line.hpp"
#include "hal/flash.hpp"
#include "hal/near.hpp"
#include "protocol/settings/message.hpp"
#include "protocol/settings/question.hpp"

namespace firmware {
namespace console {
namespace {

using namespace protocol::question;
using protocol::SettingsMessage;

SettingsMessage arriving;

uint8_t byte_at(uint8_t address) {
  if (address < kChoicesAt) return user_pattern::message_byte(address);
  if (address < kMarkAt) return settings::all()[static_cast<uint8_t>(address - kChoicesAt)];
  return hal::from_flash(reinterpret_cast<const uint8_t*>(&kMark)[address - kMarkAt]);
}

}  // namespace

void answer(uint8_t address) {
  if (address < kChoicesAt && !user_pattern::readable()) return;
  hal::line::answer(answer_for(byte_at(address)));
}

[[gnu::noinline]] void take_settings(protocol::Command command) {
  SettingsMessage& message = hal::near(arriving);
  if (!message.feed(command)) return;
  if ((message.boards() & bit(settings::get(settings::kPosition))) == 0) return;
  const uint8_t* values = message.values();
  for (uint8_t choice = 0; choice != settings::kChoices; ++choice) {
    const uint8_t value = *values++;
    if (value != SettingsMessage::kKeep)
      settings::set(static_cast<settings::Choice>(choice), value);
  }
}

}  // namespace console
}  // namespace firmware
