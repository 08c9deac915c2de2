#pragma once

namespace firmware {

/// The button as a plain input. While it is the reset pin it never changes, and says nothing.
class Button {
 public:
  /// Call at each tick. A level counts when it is seen twice running, and bounce does not last long
  /// enough to be seen twice each way. True when a press ends.
  bool feed(bool high) {
    if (high != sample_) {
      sample_ = high;
      return false;
    }
    if (high == high_) return false;
    const bool released = pressed_;
    high_ = high;
    pressed_ = !high;
    return released;
  }

  bool pressed() const { return pressed_; }

  /// The level that it last settled at.
  bool high() const { return high_; }

 private:
  bool sample_ = false;
  bool high_ = false;
  bool pressed_ = false;
};

}  // namespace firmware
