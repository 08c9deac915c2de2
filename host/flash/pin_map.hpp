// Images for any board, with no compiler. Those with the same data pin differ only in a table of
// eight bytes, so one for each pin comes with the tool, and the table is patched.
#pragma once

#include <optional>
#include <string>

#include "sim/image/image.hpp"

namespace host {

struct PinMap {
  std::string leds{SWEEPER_LEDS};
  int first_led_index = SWEEPER_FIRST_LED_INDEX;

  bool operator==(const PinMap&) const = default;
};

/// What the user has given, each of which takes the place of that part of another map.
struct PinMapOptions {
  std::optional<std::string> leds;
  std::optional<int> first_led_index;

  PinMap over(const PinMap& other) const {
    return {leds.value_or(other.leds), first_led_index.value_or(other.first_led_index)};
  }
};

/// sweeper.hex, or gauge.hex.
sim::Image kit_image(const PinMap& map, bool gauge);
sim::Image column_image(const PinMap& map);

/// The map that `sweeper setup` found, or else the one that the tool was built for.
PinMap remembered_pin_map();
void remember(const PinMap& map);

}  // namespace host
