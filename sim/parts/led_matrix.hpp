#pragma once

#include <array>
#include <functional>
#include <vector>

#include "sim/parts/breach.hpp"

namespace sim {

/// The marquee's display: three STP16CP05s, whose word holds 40 columns and the choice of a row.
/// It throws at a breach of their timing, at a ghost, and when a row is lit for too long.
class LedMatrix {
 public:
  static constexpr int kColumns = 40;
  static constexpr int kRows = 7;

  struct Lines {
    bool data = false;
    bool clock = false;
    bool latch = false;
    bool blank = true;  ///< /OE.
    bool operator==(const Lines&) const = default;
  };

  /// One spell for which a row is lit.
  struct Flash {
    Time at = kLongAgo;
    Time length{};
    int row = 0;
    uint64_t columns = 0;  ///< Bit 0 is the leftmost.
  };

  void drive(Time now, Lines lines);

  /// The chip has been reset, which lets go of every line with no care for timing.
  void release(Time now);

  /// Checks a row that is still lit.
  void run_until(Time now) const;

  /// The registers hold junk afterwards.
  void lose_power();

  /// The last whole frame, a byte for each column with bit 0 at the top, or blank if it is old.
  std::vector<uint8_t> picture(Time now) const;

  /// The share of the time for which a row was last lit.
  double duty() const { return duty_; }

  /// How much of a row's light a sensor with this time constant still shows, from 0 to 1.
  double afterglow(Time now, Time constant) const;

  std::function<void(const Flash&)> on_flash;

 private:
  static constexpr uint64_t kJunk = 0xB7E151628AED;

  void shift(Time now, Lines lines);
  void light(Time now);
  void darken(Time now);

  Lines lines_;
  uint64_t shifted_ = kJunk;
  uint64_t latched_ = kJunk;
  Time data_changed_ = kLongAgo;
  Time clock_changed_ = kLongAgo;
  Time latched_at_ = kLongAgo;
  bool lit_ = false;
  int row_ = 0;
  std::array<Flash, kRows> latest_{};
  std::array<Flash, kRows> frame_{};
  double duty_ = 0;
};

}  // namespace sim
