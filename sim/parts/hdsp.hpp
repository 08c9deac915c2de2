#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "sim/parts/breach.hpp"

namespace sim {

struct HdspOptions {
  double threshold = 0.5;  ///< Of the counters' reset inputs, as a share of the supply.
  double rc_error = 0;     ///< +0.2 makes both time constants 20 % longer.
  Time boost_hold = std::chrono::microseconds(2600);
};

/// The watch's two HDSP-2000s with all that drives them: the boost, the CD4024 that counts clock
/// edges, the CD4017 that counts columns, and the RC network that resets each.
class Hdsp {
 public:
  static constexpr int kColumns = 5;
  static constexpr int kCharacters = 8;

  /// One spell for which the displays are unblanked.
  struct Flash {
    Time at;
    Time length;
    int column;     ///< From 1 to 5, or 0 if nothing could be lit.
    uint64_t dots;  ///< Bit 0 is the top of the leftmost character.
    bool smeared;   ///< Lit dots moved during it.
  };

  explicit Hdsp(const HdspOptions& options = {});

  /// Takes the ATtiny's three pins. The switch passes on the clock only while `select` is high.
  void drive(Time now, bool data, bool clock, bool select);

  /// Lets the RC networks act.
  void run_until(Time now);

  bool boost_on(Time now) const { return selected_ || now - deselected_ < options_.boost_hold; }

  /// The last whole frame, a byte for each column with bit 0 at the top, or blank if it is old.
  std::vector<uint8_t> picture(Time now) const;

  /// The share of the time for which a dot of that frame was lit.
  double duty() const { return duty_; }

  std::function<void(const Flash&)> on_flash;

 private:
  /// A capacitor that is charged and drained through one resistor.
  class Delay {
   public:
    Delay(double seconds, double threshold) : seconds_(seconds), threshold_(threshold) {}
    void charge(Time now);
    void drain(Time now);
    std::optional<Time> trips_at;

   private:
    double seconds_;
    double threshold_;
    double level_ = 0;
    Time since_{};
  };

  void take_edge(Time now);
  void open_gate(Time now);
  void close_gate(Time now);
  bool supplied(Time now) const { return now >= supplied_from_; }

  HdspOptions options_;
  Delay gate_;
  Delay fifth_;
  bool selected_ = false;
  bool clock_ = true;
  bool data_ = false;
  Time deselected_ = kLongAgo;
  Time supplied_from_{};
  Time fell_ = kLongAgo;
  Time data_changed_ = kLongAgo;
  uint64_t dots_ = 0;
  int edges_ = 0;
  int output_ = 0;
  Flash flash_{};
  std::array<uint64_t, kColumns> gathered_{};
  std::array<uint64_t, kColumns> frame_{};
  Time frame_at_ = kLongAgo;
  double duty_ = 0;
};

}  // namespace sim
