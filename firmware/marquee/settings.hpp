// What the marquee keeps in the chip's own EEPROM. Users' signs hold this layout.
#pragma once

#include "portable/calendar/zone.hpp"

namespace firmware {
namespace marquee {

constexpr uint8_t kAutomaticBrightness = 8;

struct Settings {
  uint8_t message;     ///< From 0.
  uint8_t brightness;  ///< From 0 to 7, or kAutomaticBrightness.
  portable::Zone zone;
};

namespace settings {

extern Settings now;

void load();

/// Call after every change.
void save();

/// Goes on with a save.
void step();
bool saved();

}  // namespace settings
}  // namespace marquee
}  // namespace firmware
