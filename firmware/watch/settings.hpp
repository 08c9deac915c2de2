// What the watch keeps in EEPROM. Users' watches hold this layout: see docs/eeprom.md.
#pragma once

#include <stdint.h>

#include "hal/api/characters.hpp"

namespace firmware {
namespace watch {

enum Choice : uint8_t { kTwelveHours, kBrightness, kSummerRule, kTrim, kChoices };

constexpr uint8_t kSummerRules = 5;
constexpr uint8_t kMostTrim = 60;  ///< Seconds a week. The choice counts from minus this.

struct Settings {
  uint8_t choices[kChoices];

  /// Added to the trim's correction, so that it is 0 when the time is set, and does not jump when
  /// the trim is changed.
  int32_t trim_bias;
};

namespace settings {

extern Settings now;

/// The greatest value of a choice.
uint8_t most(Choice choice);

/// False if none were stored, and these are the defaults.
bool load();

void save();

/// Goes on with a save. True until it is finished.
bool keep_saving();

}  // namespace settings
}  // namespace watch
}  // namespace firmware
