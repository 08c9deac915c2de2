#include "firmware/kit/storage/saving.hpp"

#include "firmware/kit/input/controls.hpp"
#include "firmware/kit/light/display.hpp"
#include "firmware/kit/meter.hpp"
#include "firmware/kit/storage/settings.hpp"
#include "firmware/kit/storage/user_pattern.hpp"
#include "firmware/runtime/supply.hpp"
#include "hal/near.hpp"

namespace firmware {
namespace saving {
namespace {

SupplyWatch supply;

}  // namespace

bool step() {
  SupplyWatch& watch = hal::near(supply);
  const bool wanted = user_pattern::saving() || settings::saving();
  const bool had_adc = watch.measuring();
  const bool allowed = watch.allows(wanted);
  uint8_t warning = watch.warning();
  if (controls::off()) warning = 0;
  display::warn(warning);
  if (had_adc && !watch.measuring()) meter::reclaim_adc();
  if (!allowed) return false;

  // Stored settings can be brought up to date with one later pattern record, but not with two.
  if (user_pattern::saving() && settings::store()) return user_pattern::step();
  settings::step();
  return false;
}

bool busy() { return supply.measuring(); }

bool idle() { return supply.idle(); }

bool stalled() { return supply.resting(); }

}  // namespace saving
}  // namespace firmware
