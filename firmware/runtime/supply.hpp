#pragma once

#include <stdint.h>

#include "hal/api/adc.hpp"

namespace firmware {

/// Makes a save wait for a supply that can finish an EEPROM write.
///
/// While it waits, it measures for 32 ms in every 128, so that the ADC is free in between.
class SupplyWatch {
 public:
  /// Call every millisecond. True if a save is `wanted`, and may write its next byte now.
  bool allows(bool wanted) {
    if (++waited_ms_ == 0) ++waited_laps_;
    if (!wanted) stop_waiting();
    if (!wanted || resting()) {
      measured_ms_ = 0;
      return false;
    }
    const bool too_low = hal::adc::read() >= kTooLow;
    hal::adc::start(hal::adc::Input::kBandgap);
    if (measured_ms_ != kSettleMs) {
      ++measured_ms_;
      return false;
    }
    if (too_low) return false;
    stop_waiting();
    return true;
  }

  /// Whether it is using the ADC. It leaves the ADC on when it stops.
  bool measuring() const { return measured_ms_ != 0; }

  /// Whether it has no save to watch over.
  bool idle() const { return (measured_ms_ | waited_ms_) == 0; }

  /// Whether a save is waiting, and the supply has just been found too low.
  bool resting() const { return (waited_ms_ & kRestBits) != 0; }

  /// The LEDs that tell the owner, or 0. In every other second of the wait, the odd and the even
  /// ones take turns.
  uint8_t warning() const {
    if ((waited_laps_ & kSecondBit) == 0) return 0;
    return (waited_ms_ & kTurnBit) != 0 ? 0x55 : 0xAA;
  }

 private:
  /// The bandgap reads this at 2.1 V, or at 1.9 to 2.3 V over its tolerance. The kit is meant to
  /// work at 2.4 V, and EEPROM can be written down to 1.8 V.
  static constexpr uint16_t kTooLow = 535;
  static constexpr uint8_t kSettleMs = 4;

  static constexpr uint8_t kRestBits = 32 | 64;
  static constexpr uint8_t kTurnBit = 128;
  static constexpr uint8_t kSecondBit = 1024 / 256;

  void stop_waiting() { waited_ms_ = waited_laps_ = 0; }

  uint8_t measured_ms_ = 0;
  uint8_t waited_ms_ = 0;
  uint8_t waited_laps_ = 0;  ///< Of 256 ms.
};

}  // namespace firmware
