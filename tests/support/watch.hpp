#pragma once

#include "sim/boards/watch.hpp"

namespace test {

/// The time that gmtime() would give as this, such as "2027-03-28 01:59:58".
std::time_t at(const std::string& text);

/// The real image on a simulated watch, with a hand and an eye.
class Watch : public sim::Watch {
 public:
  /// It has been set to this time, and has gone to sleep. An empty time leaves the RTC as it is at
  /// power-on, and the chip yet to start.
  explicit Watch(const std::string& time = "2026-12-21 12:34:50",
                 const sim::WatchOptions& options = {});
  ~Watch();

  void wait(sim::Time span) { run_until(now() + span); }
  void set_rtc(const std::string& time) { rtc.set(now(), at(time)); }

  /// Each '1' or '2' is a press that bounces, and a wait for the display to settle.
  void press(std::string_view buttons);

  /// Presses SW1 this many times.
  void step(int count) { press(std::string(count, '1')); }

  /// Wakes it if need be, and enters this item of the settings.
  void enter(const std::string& item);

  /// From 1 to 5, by the menu.
  void choose_brightness(int level);

  /// Runs until it powers down, and gives how long that took.
  sim::Time fall_asleep();

  void reset();

  /// The display now, with ? for a character that is no letter.
  std::string glimpse() const;

  /// The display, once it is not moving or blinking.
  std::string read();
};

}  // namespace test
