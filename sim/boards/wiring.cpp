#include "sim/boards/wiring.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <sstream>
#include <vector>

#include "io/files.hpp"

namespace sim {

namespace {

constexpr int kDrives = 10;

int partner_of(int drive) { return drive % 2 == 1 ? drive + 1 : drive - 1; }

/// Why no board can have these drives, or nothing if one can.
std::string fault_in(const std::vector<int>& drives) {
  if (drives.size() != kLeds) return fmt::format("it takes eight numbers, not {}", drives.size());
  const auto led_with = [&](int drive) {
    return std::ranges::find(drives, drive) - drives.begin() + 1;
  };
  for (int led = 1; led <= kLeds; ++led) {
    const int drive = drives[led - 1];
    if (drive < 1 || drive > kDrives) {
      return fmt::format("LED {} has {}, and the numbers go from 1 to {}", led, drive, kDrives);
    }
    if (led_with(drive) != led) {
      return fmt::format("LEDs {} and {} both have {}, and no two can", led_with(drive), led,
                         drive);
    }
  }
  for (const int drive : drives) {
    if (led_with(partner_of(drive)) <= kLeds) continue;
    return fmt::format("LEDs share a pin in pairs, so as LED {} has {}, another must have {}",
                       led_with(drive), drive, partner_of(drive));
  }
  for (const int drive : {1, 3}) {
    if (led_with(drive) <= kLeds) continue;
    return fmt::format("with no {} or {} the data line would be on PB{}, which cannot measure it",
                       drive, drive + 1, drive / 2);
  }
  return "";
}

}  // namespace

Wiring Wiring::parse(std::string_view text) {
  std::string spaced(text);
  std::ranges::replace(spaced, ',', ' ');
  std::istringstream numbers(spaced);
  const std::vector<int> drives{std::istream_iterator<int>(numbers), {}};
  const std::string fault = numbers.eof() ? fault_in(drives) : "it takes only numbers and commas";
  if (!fault.empty()) throw io::Error(fmt::format("'{}' is no pin map: {}", text, fault));

  Wiring wiring;
  for (int led = 0; led < kLeds; ++led) {
    wiring.leds[led] = {.pin = (drives[led] - 1) / 2, .lights_when_high = drives[led] % 2 == 1};
  }
  while (std::ranges::count(wiring.leds, wiring.data_pin, &Led::pin) != 0) ++wiring.data_pin;
  return wiring;
}

}  // namespace sim
