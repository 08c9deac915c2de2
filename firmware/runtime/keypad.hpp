#pragma once

#include <stdint.h>

namespace firmware {

/// Turns readings of several buttons into presses, which repeat while they are held.
class Keypad {
 public:
  static constexpr uint8_t kPollMs = 20;

  struct Press {
    uint8_t button;  ///< Its bit, or 0 for none.
    bool repeat;
  };

  /// Takes the buttons that are down. A reading counts when it is seen twice running.
  Press feed(uint8_t down) {
    const bool steady = down == sample_;
    sample_ = down;
    if (!steady) return {0, false};

    const uint8_t pressed = down & ~down_;
    down_ = down;
    held_ &= down;
    if (pressed != 0) {
      held_ = pressed & -pressed;  // The lowest bit.
      polls_to_repeat_ = kFirstRepeatMs / kPollMs;
      return {held_, false};
    }
    if (--polls_to_repeat_ != 0) return {0, false};
    polls_to_repeat_ = kRepeatMs / kPollMs;
    return {held_, true};
  }

  /// A button that is down now does nothing until it has been let go.
  void ignore_held() {
    sample_ = down_ = 0xFF;
    held_ = 0;
  }

  /// The button of the last press, for as long as it stays down.
  uint8_t held() const { return held_; }

 private:
  static constexpr uint16_t kFirstRepeatMs = 600;
  static constexpr uint16_t kRepeatMs = 140;

  uint8_t sample_ = 0;
  uint8_t down_ = 0;
  uint8_t held_ = 0;
  uint8_t polls_to_repeat_ = 0;
};

}  // namespace firmware
