#pragma once

#include <stdint.h>

#include "firmware/kit/light/designs.hpp"

namespace firmware {

/// Draws a built-in pattern, a step at a time.
class Sweep {
 public:
  static constexpr uint8_t kCount = designs::kCount;

  /// Works out the picture at `step`, which starts at 0, and gives the step that follows.
  uint8_t draw(uint8_t pattern, uint8_t step, uint8_t leds);

  /// That picture on one board. Bit 0 is its LED 1.
  uint8_t states(uint8_t board) const;

  uint8_t step_ms() const { return step_ms_; }

 private:
  uint8_t head_ = 0;
  uint8_t width_ = 0;
  uint8_t repeat_mask_ = 0;
  uint8_t mirror_ = 0;  ///< The last LED, if the far half mirrors the near; else out of reach.
  uint8_t step_ms_ = 0;
};

}  // namespace firmware
