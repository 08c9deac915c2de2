// The user's choices. They outlive a click's reset in RAM, and power-off in EEPROM.
#pragma once

#include <stdint.h>

#include "firmware/kit/light/designs.hpp"

namespace firmware {
namespace settings {

/// In the order in which they are stored. Each counts from 0, which is also its default.
enum Choice : uint8_t {
  kMode,
  kPattern,
  kStyle,
  kView,
  kDimming,    ///< 0 is brightness 8.
  kPosition,   ///< In the chain.
  kLastBoard,  ///< The chain's length less one.
  kChoices,
};

enum Mode : uint8_t { kSweepMode, kMeterMode, kDisplayMode, kModes };
enum View : uint8_t { kBar, kDot, kPeakHold, kAudio, kResistance, kBattery, kViews };

/// The user's pattern is always 9, and the built-in ones take the numbers around it.
constexpr uint8_t kUserPattern = 9;
constexpr uint8_t kPatterns = designs::kCount + 1;

/// After a click, what is in RAM may be newer than what is stored. Load the user pattern first.
void load(bool after_click);

uint8_t get(Choice choice);

/// A value past the last one gives 0.
void set(Choice choice, uint8_t value);

/// Steps to the next value, going round, and gives it.
uint8_t advance(Choice choice);

/// At least enough to include this board.
uint8_t chain_length();

/// Whether that is 1.
bool alone();

/// Makes the change that goes with the newest pattern record: an import selects the pattern, an
/// erase deselects it, and a factory reset restores every default.
void follow_user_pattern();

/// Starts to store any change. True once there is none left to store.
bool store();

bool saving();

/// Carries a save forward.
void step();

}  // namespace settings
}  // namespace firmware
