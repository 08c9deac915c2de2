#include "firmware/kit/storage/saving.hpp"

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
  if (!hal::near(supply).allows(user_pattern::saving() || settings::saving())) return false;

  // Stored settings can be brought up to date with one later pattern record, but not with two.
  if (user_pattern::saving() && settings::store()) return user_pattern::step();
  settings::step();
  return false;
}

uint8_t warning() { return supply.warning(); }

bool busy() { return supply.measuring(); }

bool idle() { return supply.idle(); }

bool stalled() { return supply.resting(); }

}  // namespace saving
}  // namespace firmware
