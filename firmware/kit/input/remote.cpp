#include "firmware/kit/input/remote.hpp"

#include "firmware/kit/input/controls.hpp"
#include "firmware/kit/light/display.hpp"
#include "firmware/kit/modes/modes.hpp"
#include "firmware/kit/storage/settings.hpp"
#include "firmware/kit/storage/user_pattern.hpp"

namespace firmware {
namespace remote {
namespace {

using namespace settings;

enum Key : uint8_t {
  kKeyPower = 12,
  kKeyStyle = 13,
  kKeyBrighter = 16,
  kKeyDimmer = 17,
  kKeyNext = 32,
  kKeyPrevious = 33,
};

uint16_t last_frame;

/// The key table.
void press(uint8_t key) {
  if (key == kKeyPower) return controls::switch_off_or_on();
  if (!controls::idle()) return;
  if (key == kKeyBrighter || key == kKeyDimmer) {
    const uint8_t dimming = get(kDimming) + (key == kKeyDimmer ? 1 : -1);
    if (dimming < display::kBrightnessSteps) set(kDimming, dimming);
    return modes::use_stored_brightness();
  }
  if (key == kKeyStyle) return display::set_style(static_cast<protocol::Style>(advance(kStyle)));

  if (key == kKeyNext) {
    modes::choose_next_pattern();
  } else if (key == kKeyPrevious) {
    modes::choose_previous_pattern();
  } else if (key <= 9 && (key != 0 || user_pattern::frame_count() != 0)) {
    set(kPattern, key != 0 ? key - 1 : kUserPattern);
  } else {
    return;
  }
  set(kMode, kSweepMode);
  modes::resume();
}

}  // namespace

void obey(protocol::Rc5Frame frame) {
  const uint8_t key = frame.key();
  const bool repeats = key == kKeyBrighter || key == kKeyDimmer;
  if (controls::note_key() && frame.bits == last_frame && !repeats) return;
  last_frame = frame.bits;
  press(key);
}

}  // namespace remote
}  // namespace firmware
