// EEPROM without waiting. A write takes 3.4 ms, and nothing else may be done until it ends.
#pragma once

#include <stdint.h>

namespace hal {
namespace eeprom {

bool ready();

/// Only when ready().
uint8_t read(uint16_t address);

/// Starts to write over the byte that was read last.
void overwrite(uint8_t value);

}  // namespace eeprom
}  // namespace hal
