// The user's choices. They outlive a click's reset in RAM, and power-off in EEPROM.
#pragma once

#include <stdint.h>

#include "firmware/kit/light/designs.hpp"
#include "protocol/settings/choices.hpp"

namespace firmware {
namespace settings {

using namespace protocol::choices;

constexpr uint8_t kPatterns = designs::kCount + 1;

/// After a click, what is in RAM may be newer than what is stored. Load the user pattern first.
void load(bool after_click);

uint8_t get(Choice choice);

/// Every choice in order, and what follows them at protocol::question::kChoicesAt.
const uint8_t* all();

/// A value past the last one gives 0.
void set(Choice choice, uint8_t value);

/// Steps to the next value, going round, and gives it.
uint8_t advance(Choice choice);

/// At least enough to include this board.
uint8_t chain_length();

/// Whether that is 1.
bool alone();

/// Makes the change that goes with the newest pattern record: an import selects the pattern, an
/// erase deselects it, and a factory reset restores every default. A new pattern is one board wide.
void follow_user_pattern();

/// Starts to store any change. True once there is none left to store.
bool store();

bool saving();

/// Carries a save forward.
void step();

}  // namespace settings
}  // namespace firmware
