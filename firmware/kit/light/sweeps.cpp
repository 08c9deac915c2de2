#include "firmware/kit/light/sweeps.hpp"

#include "hal/flash.hpp"

namespace firmware {
namespace {

enum Form : uint8_t {
  kWidthMask = 3,  ///< The block's width, where 0 is the whole way.
  kReturns = 4,    ///< There and back, rather than round and round.
  kMirrored = 8,   ///< From both ends to the middle.
  kRepeats = 16,   ///< Every four LEDs.
  kGrows = 32,     ///< Its tail stays at the start.
};

struct Design {
  uint8_t form;
  uint8_t step_ms;
};

const Design kDesigns[Sweep::kCount] HAL_FLASH = {
    {1 | kReturns, 90},                    // Scanner
    {1 | kRepeats, 140},                   // Chase
    {3 | kReturns, 70},                    // Bounce
    {0, 80},                               // Fill
    {1 | kMirrored, 150},                  // Converge
    {2, 60},                               // Comet
    {kGrows | kReturns, 70},               // Pump
    {kGrows | kReturns | kMirrored, 140},  // Curtains
    {2 | kRepeats | kMirrored, 160},       // Ripple
};

}  // namespace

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
  for (uint8_t mask = 1; mask != 0; mask <<= 1, ++led) {
    const uint8_t from_far_end = mirror_ - led;
    const uint8_t behind = head_ - (from_far_end < led ? from_far_end : led);
    if ((behind & repeat_mask_) < width_) states |= mask;
  }
  return states;
}

}  // namespace firmware
