#include "firmware/marquee/controls.hpp"

#include "firmware/marquee/menu.hpp"
#include "firmware/marquee/message.hpp"
#include "firmware/marquee/settings.hpp"
#include "firmware/marquee/show.hpp"
#include "firmware/runtime/keypad.hpp"
#include "hal/api/buttons.hpp"
#include "hal/api/pulses.hpp"
#include "protocol/rc5/decoder.hpp"

namespace firmware {
namespace marquee {
namespace controls {
namespace {

using menu::Key;

enum RemoteKey : uint8_t { kLastDigit = 9, kMute = 13, kProgrammeUp = 32, kProgrammeDown = 33 };

// A held key sends its frame again every 114 ms.
constexpr uint8_t kFramesBeforeRepeating = 5;
constexpr uint8_t kPollsToRelease = 400 / Keypad::kPollMs;

Keypad keypad;
protocol::Rc5Decoder decoder;
uint16_t held_frame;
uint8_t frames_held;
uint8_t polls_to_release;

void take_key(Key key, bool repeat) {
  if (menu::is_open() || key == Key::kSet) return menu::press(key, repeat);
  if (repeat) return;
  show::choose((settings::now.message + (key == Key::kUp ? 1 : kMessages - 1)) % kMessages);
}

void take_frame(protocol::Rc5Frame frame) {
  const bool repeat = polls_to_release != 0 && frame.bits == held_frame;
  held_frame = frame.bits;
  polls_to_release = kPollsToRelease;
  if (!repeat) frames_held = 0;
  if (repeat && frames_held != kFramesBeforeRepeating && ++frames_held != kFramesBeforeRepeating)
    return;

  const uint8_t key = frame.key();
  if (key == kProgrammeUp) take_key(Key::kUp, repeat);
  if (key == kProgrammeDown) take_key(Key::kDown, repeat);
  if (key == kMute) take_key(Key::kSet, repeat);
  if (key <= kLastDigit && !repeat && !menu::is_open())
    show::choose((key + kMessages - 1) % kMessages);
}

}  // namespace

void poll_buttons() {
  if (polls_to_release != 0) --polls_to_release;
  const Keypad::Press button = keypad.feed(hal::buttons::read());
  if (button.button != 0) take_key(static_cast<Key>(button.button), button.repeat);
}

void listen_to_remote() {
  using protocol::log_width;
  for (hal::edges::Pulse pulse; hal::edges::pop(pulse);) {
    decoder.feed(log_width(pulse.high_us), log_width(pulse.low_us));
  }
  if (hal::edges::take_loss()) decoder.abandon();
  if (decoder.rest(log_width(hal::edges::rest_us()))) take_frame(decoder.frame());
}

}  // namespace controls
}  // namespace marquee
}  // namespace firmware
