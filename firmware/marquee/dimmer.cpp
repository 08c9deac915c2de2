#include "firmware/marquee/dimmer.hpp"

#include "firmware/marquee/settings.hpp"
#include "hal/api/matrix.hpp"

namespace firmware {
namespace marquee {
namespace dimmer {
namespace {

/// Evenly spaced to the eye, as the kit's are.
const uint8_t kDuties[kAutomaticBrightness] = {8, 18, 34, 58, 90, 133, 187, 255};

uint16_t heeded_light;
uint8_t duty;

/// The light has no steps to hunt between. A change counts only if it is more than an eighth.
void heed(uint16_t light) {
  constexpr uint8_t kNoiseCounts = 4;
  const uint16_t change = light > heeded_light ? light - heeded_light : heeded_light - light;
  if (change > heeded_light / 8 + kNoiseCounts) heeded_light = light;
}

/// By a thirty-second at a time, which takes about 3 s from end to end.
void move_towards(uint8_t goal) {
  const uint8_t stride = duty / 32 + 1;
  if (duty < goal) {
    duty = goal - duty > stride ? duty + stride : goal;
  } else {
    duty = duty - goal > stride ? duty - stride : goal;
  }
}

}  // namespace

void step(uint8_t brightness) {
  uint16_t light = 0;
  if (hal::matrix::take_light(light)) heed(light);
  if (brightness == kAutomaticBrightness) {
    const uint16_t goal =
        heeded_light / 3;  // Full at 3.7 V, which is near the most the sensor gives.
    move_towards(goal < kDuties[0] ? kDuties[0] : goal > 0xFF ? 0xFF : goal);
  } else {
    duty = kDuties[brightness];
  }
  hal::matrix::set_duty(duty);
}

}  // namespace dimmer
}  // namespace marquee
}  // namespace firmware
