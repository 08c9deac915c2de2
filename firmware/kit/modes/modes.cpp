#include "firmware/kit/modes/modes.hpp"

#include "firmware/kit/light/display.hpp"
#include "firmware/kit/modes/meter.hpp"
#include "firmware/kit/modes/player.hpp"
#include "firmware/kit/storage/settings.hpp"
#include "hal/api/edges.hpp"
#include "hal/api/flag.hpp"
#include "hal/api/line.hpp"

namespace firmware {
namespace modes {

using TakenOver = hal::SpareFlag<0>;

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
  player::start(settings::kUserPattern);
}

bool commanded() { return TakenOver::is_set(); }

bool sweeping() { return settings::get(settings::kMode) == settings::kSweepMode && !commanded(); }

}  // namespace modes
}  // namespace firmware
