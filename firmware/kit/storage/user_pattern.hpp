// The imported pattern, which is played straight from EEPROM.
#pragma once

#include <stdint.h>

namespace firmware {
namespace user_pattern {

void load();

/// 0 when there is no pattern.
uint8_t frame_count();

/// Whether the next three may be called. They may not while any byte is being written.
bool readable();

/// Of the import message, or 0 past its end.
uint8_t message_byte(uint8_t index);

/// Dark past the end of the pattern.
uint8_t frame(uint8_t index);

/// At least 1.
uint8_t delay_ms();

/// Starts to store an import message, which must stay as it is while saving(). Until then the old
/// pattern is the one that is read.
void save(const uint8_t* message, uint8_t size);

/// Starts to store a record that erases the pattern and stands for a factory reset.
void reset();
bool was_reset();

/// Changes with each new record.
uint8_t sequence();

bool saving();

/// Carries a save forward. True when that completes it.
bool step();

}  // namespace user_pattern
}  // namespace firmware
