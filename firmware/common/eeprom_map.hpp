// Where the journals lie in the 512 bytes of EEPROM. Users' boards hold this layout.
#pragma once

#include <stdint.h>

namespace firmware {
namespace eeprom_map {

constexpr uint8_t kPatternSlotSize = 136;
constexpr uint16_t kPatternBegin = 0;
constexpr uint16_t kPatternEnd = kPatternBegin + 2 * kPatternSlotSize;

constexpr uint8_t kSettingsSlotSize = 14;
constexpr uint16_t kSettingsBegin = kPatternEnd;
constexpr uint16_t kSettingsEnd = kSettingsBegin + 17 * kSettingsSlotSize;

}  // namespace eeprom_map
}  // namespace firmware
