#pragma once

#include <array>
#include <string_view>

namespace sim {

constexpr int kLeds = 8;

/// How a board's LEDs and data line meet port B.
struct Wiring {
  struct Led {
    int pin;
    bool lights_when_high;
  };

  /// Takes the list of the SWEEPER_LEDS build option. Its error says why no board can be so.
  static Wiring parse(std::string_view text);

  std::array<Led, kLeds> leds{};
  int data_pin = 0;
};

/// The pin map that we assume the kit has.
constexpr std::string_view kAssumedDrives = "1,2,3,4,7,8,9,10";

}  // namespace sim
