#include "firmware/kit/modes.hpp"

#include "firmware/kit/light/display.hpp"
#include "firmware/kit/light/player.hpp"
#include "firmware/kit/meter.hpp"
#include "firmware/kit/storage/settings.hpp"
#include "hal/api/edges.hpp"
#include "hal/api/line.hpp"

namespace firmware {
namespace modes {
namespace {

bool taken_over;

}  // namespace

void suspend() {
  taken_over = false;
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
  if (!taken_over || player::playing_user_pattern()) player::stop();
  taken_over = true;
}

void play_user_pattern() {
  taken_over = true;
  player::start(player::kUserPattern);
}

bool commanded() { return taken_over; }

}  // namespace modes
}  // namespace firmware
