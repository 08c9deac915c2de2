#include "firmware/kit/modes/modes.hpp"

#include "firmware/kit/light/display.hpp"
#include "firmware/kit/modes/flags.hpp"
#include "firmware/kit/modes/meter.hpp"
#include "firmware/kit/modes/player.hpp"
#include "firmware/kit/storage/settings.hpp"
#include "firmware/kit/storage/user_pattern.hpp"
#include "hal/api/edges.hpp"
#include "hal/api/line.hpp"

namespace firmware {
namespace modes {
namespace {

using namespace settings;
using flags::TakenOver;

bool is_missing(uint8_t pattern) {
  return pattern == kUserPattern && user_pattern::frame_count() == 0;
}

}  // namespace

void suspend() {
  TakenOver::clear();
  player::stop();
  meter::stop();
  hal::line::stop_sending();  // This also ends any draining of the resistance view's capacitor.
  hal::edges::listen(get(kMode) != kMeterMode);
}

void start() {
  suspend();
  const uint8_t mode = get(kMode);
  if (mode == kSweepMode) player::start(get(kPattern));
  if (mode == kMeterMode) meter::start();
}

void resume() {
  display::set_style(static_cast<protocol::Style>(get(kStyle)));
  use_stored_brightness();
  start();
}

[[gnu::noinline]] void use_stored_brightness() {
  display::set_brightness(display::kBrightnessSteps - get(kDimming));
}

void choose_next_pattern() {
  if (is_missing(advance(kPattern))) advance(kPattern);
  if (get(kPattern) == 0) advance(kStyle);
}

void choose_previous_pattern() {
  const uint8_t pattern = (get(kPattern) != 0 ? get(kPattern) : kPatterns) - 1;
  set(kPattern, is_missing(pattern) ? pattern - 1 : pattern);
}

void take_over() {
  if (!TakenOver::is_set() || player::playing_user_pattern()) player::stop();
  TakenOver::set();
}

void play_user_pattern() {
  TakenOver::set();
  player::start(kUserPattern);
}

bool commanded() { return TakenOver::is_set(); }

}  // namespace modes
}  // namespace firmware
