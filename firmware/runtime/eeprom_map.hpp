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

// The watch's slots are out of step with the kit's, so neither takes the other's for its own.
constexpr uint16_t kWatchBegin = kSettingsBegin + 2;
constexpr uint16_t kWatchEnd = kWatchBegin + 16 * kSettingsSlotSize;

// The marquee's chip is another, and holds nothing else.
constexpr uint8_t kMarqueeSlotSize = 24;
constexpr uint16_t kMarqueeEnd = 21 * kMarqueeSlotSize;

}  // namespace eeprom_map
}  // namespace firmware
