#include "firmware/kit/modes.hpp"

#include "firmware/kit/flags.hpp"
#include "firmware/kit/light/display.hpp"
#include "firmware/kit/light/player.hpp"
#include "firmware/kit/meter.hpp"
#include "firmware/kit/storage/settings.hpp"
#include "hal/api/edges.hpp"
#include "hal/api/line.hpp"

namespace firmware {
namespace modes {

using flags::TakenOver;

void suspend() {
  TakenOver::clear();
  player::stop();
  meter::stop();
  hal::line::stop_sending();  // This also ends any draining of the resistance view's capacitor.
  hal::edges::listen(settings::get(settings::kMode) != settings::kMeterMode);
}

void start() {
  suspend();
  const uint8_t mode = settings::get(settings::kMode);
  if (mode == settings::kSweepMode) player::start(settings::get(settings::kPattern));
  if (mode == settings::kMeterMode) meter::start();
}

void resume() {
  display::set_style(static_cast<protocol::Style>(settings::get(settings::kStyle)));
  display::set_brightness(display::kBrightnessSteps - settings::get(settings::kDimming));
  start();
}

void take_over() {
  if (!TakenOver::is_set() || player::playing_user_pattern()) player::stop();
  TakenOver::set();
}

void play_user_pattern() {
  TakenOver::set();
  player::start(player::kUserPattern);
}

bool commanded() { return TakenOver::is_set(); }

}  // namespace modes
}  // namespace firmware
