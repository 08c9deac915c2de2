// What a sign shows, step by step. It knows nothing of the bus.
#pragma once

#include <ctime>
#include <map>
#include <string>
#include <vector>

#include "host/sign/markup.hpp"
#include "host/sign/sensor.hpp"
#include "portable/sign/animator.hpp"
#include "sim/image/image.hpp"

namespace host {

/// What {time}, {date}, {inside} and {outside} stand for.
class Sources {
 public:
  /// Each is empty, or a file of degrees Celsius. Whole numbers are thousandths, as in hwmon.
  Sources() = default;
  explicit Sources(const std::string& inside, const std::string& outside = "",
                   bool half_degrees = false);

  portable::sign::Readings read(std::time_t now) const;

  const std::map<std::string, Sensor, std::less<>>& thermometers() const { return thermometers_; }

 private:
  int16_t temperature(std::string_view name) const;

  std::map<std::string, Sensor, std::less<>> thermometers_;
  bool half_degrees_ = false;
};

class Playlist {
 public:
  static constexpr int kMostColumns = 96;

  /// Mistakes in the markup are found here, not on the sign.
  Playlist(const std::vector<std::string>& messages, Sources sources, int columns, int hold_steps);

  /// The next picture, a byte a column.
  sim::Bytes step(std::time_t now);

  /// How many times every message has been shown.
  int rounds() const { return rounds_; }

 private:
  struct EightRows {
    static portable::font::Glyph glyph(portable::sign::Symbol symbol);
  };

  void play();

  std::vector<Message> messages_;
  Sources sources_;
  int columns_;
  int hold_steps_;
  size_t current_ = 0;
  int rounds_ = 0;
  portable::sign::Animator<EightRows, kMostColumns> animator_;
};

/// Follows the room's light, taking about three seconds from dimmest to brightest.
class Dimmer {
 public:
  Dimmer(double darkest, double brightest) : darkest_(darkest), brightest_(brightest) {}
  uint8_t follow(double reading, double seconds);

 private:
  double darkest_;
  double brightest_;
  double step_ = 0;
};

/// From 1 to 8, or between, evenly spaced to the eye as the kit's own steps are.
uint8_t duty_of_brightness(double step);

}  // namespace host
