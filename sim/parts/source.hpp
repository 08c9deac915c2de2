#pragma once

namespace sim {

/// Any mix of sources and resistors, as one voltage behind one resistance.
struct Source {
  double volts = 0;
  double siemens = 0;  ///< One over that resistance, so that nothing at all is 0.

  static Source behind(double ohms, double volts) { return {volts, 1 / ohms}; }

  /// Joins another in parallel.
  Source& operator+=(const Source& other) {
    const double total = siemens + other.siemens;
    if (other.siemens != 0) volts += (other.volts - volts) * (other.siemens / total);
    siemens = total;
    return *this;
  }

  /// The same, seen through a resistor.
  Source through(double ohms) const { return {volts, siemens / (1 + siemens * ohms)}; }

  bool operator==(const Source&) const = default;
};

inline Source operator+(Source a, const Source& b) { return a += b; }

}  // namespace sim
