#pragma once

#include "protocol/settings/choices.hpp"

namespace protocol {

/// The voltages at which a meter is empty and full, in 128ths of the chip's bandgap. If they are
/// the same, there is no range.
///
/// Each has ten bits. The first four choices are the hex digits of their low bytes, and the fifth
/// has the two bits that are left of each.
struct Range {
  static constexpr uint8_t kStepsInTheBandgap = 128;
  static constexpr uint16_t kHighest = 1023;

  /// The least difference that makes a range, so that an LED is at least one step.
  static constexpr uint8_t kNarrowest = 8;

  static constexpr uint8_t kDigits = choices::kChoices - choices::kRange;

  static Range from_digits(const uint8_t* digits) {
    return {join(digits[4] % 4, digits[1], digits[0]), join(digits[4] / 4, digits[3], digits[2])};
  }

  void to_digits(uint8_t* digits) const {
    digits[0] = static_cast<uint8_t>(empty) % 16;
    digits[1] = static_cast<uint8_t>(empty) / 16;
    digits[2] = static_cast<uint8_t>(full) % 16;
    digits[3] = static_cast<uint8_t>(full) / 16;
    digits[4] = static_cast<uint8_t>(empty / 256 + full / 256 * 4);
  }

  static uint16_t join(uint8_t high, uint8_t middle, uint8_t low) {
    return static_cast<uint16_t>(high << 8 | static_cast<uint8_t>(middle * 16 + low));
  }

  bool is_set() const { return empty != full; }

  uint16_t empty;
  uint16_t full;
};

}  // namespace protocol
