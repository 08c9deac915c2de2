#include "firmware/kit/light/sweeps.hpp"

#include "hal/flash.hpp"

namespace firmware {

using namespace designs;

uint8_t Sweep::draw(uint8_t pattern, uint8_t step, uint8_t leds) {
  const uint8_t form = hal::from_flash(kDesigns[pattern].form);
  step_ms_ = hal::from_flash(kDesigns[pattern].step_ms);
  mirror_ = 0xFF;
  if ((form & kMirrored) != 0) {
    mirror_ = leds - 1;
    leds /= 2;
  }
  width_ = (form & kWidthMask) != 0 ? form & kWidthMask : leds;

  // The head travels until only the block's last LED is left showing.
  uint8_t travel = leds;
  repeat_mask_ = 0xFF;
  if ((form & kRepeats) != 0) {
    repeat_mask_ = 3;
  } else if ((form & kGrows) == 0) {
    travel += width_ - 1;
  }
  const uint8_t period = (form & kReturns) != 0 ? 2 * travel - 2 : travel;
  head_ = step < travel ? step : period - step;
  return ++step < period ? step : 0;
}

uint8_t Sweep::states(uint8_t board) const {
  uint8_t states = 0;
  uint8_t led = 8 * board;
  do {
    states >>= 1;
    const uint8_t from_far_end = mirror_ - led;
    const uint8_t behind = head_ - (from_far_end < led ? from_far_end : led);
    if ((behind & repeat_mask_) < width_) states |= 0x80;
  } while (++led % 8 != 0);
  return states;
}

}  // namespace firmware
