#pragma once

#include <vector>

#include "sim/parts/source.hpp"
#include "sim/time.hpp"

namespace sim {

/// What is joined to one stretch of the wire.
struct Stretch {
  double farads = 0;
  double supply_volts = 0;  ///< Of its inputs, which switch at 0.3 and 0.6 of this.
  double link_siemens = 0;  ///< To the stretch before: a closed switch, or 0.
  Source load{};

  // These two only ever take current out of the wire, when it is above their voltage.
  Source clamp{};
  Source diode{};

  bool operator==(const Stretch&) const = default;
};

/// The data line, as stretches with capacitance that switches join end to end.
///
/// After each change, every stretch heads for the voltage at which it would settle, along one
/// exponential whose time constant is its Elmore delay. For a single stretch that is exact.
class Wire {
 public:
  /// From now on. True if that is a change. The first call gives the number of stretches, which all
  /// start high.
  bool connect(const std::vector<Stretch>& stretches, Time now);

  /// Brings the inputs up to this time.
  void run_until(Time now);

  /// When an input next changes, if nothing else does.
  Time next_change() const { return next_change_; }

  bool high(size_t stretch) const { return nodes_[stretch].high; }
  double volts(size_t stretch, Time now) const;
  double settled_volts(size_t stretch) const { return nodes_[stretch].goal; }

 private:
  struct Node {
    double start = 0;
    double goal = 0;
    double seconds = 0;  ///< The time constant.
    bool high = true;
    Time changes_at = Time::max();
  };

  std::vector<Source> settle();
  std::vector<Source> seen_from_each(const std::vector<Source>& loads) const;
  Time crossing(size_t stretch) const;

  std::vector<Stretch> stretches_;
  std::vector<Node> nodes_;
  Time connected_at_{};
  Time next_change_ = Time::max();
};

}  // namespace sim
