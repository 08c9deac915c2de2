#pragma once

#include <array>

#include "sim/parts/breach.hpp"

namespace sim {

/// An MCP3302 converter with a reference of 2.55 V. It throws at a breach of its timing.
class Mcp3302 {
 public:
  void drive(Time now, bool selected, bool clock, bool data);

  /// High while it is not driven, as a pull-up leaves it.
  bool output() const { return output_ || absent; }

  std::array<double, 4> volts{};
  bool absent = false;

 private:
  void rise(bool data);
  void fall(Time now);
  int convert() const;

  bool selected_ = false;
  bool clock_ = false;
  bool data_ = false;
  bool output_ = true;
  int clocks_ = 0;  ///< Since the start bit, which is the first.
  int command_ = 0;
  int result_ = 0;
  Time select_changed_ = kLongAgo;
  Time clock_changed_ = kLongAgo;
  Time data_changed_ = kLongAgo;
  Time sampled_{};
};

}  // namespace sim
