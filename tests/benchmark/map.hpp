// Which rates work at which clock errors.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace benchmark {

inline const std::vector<int> kBauds{300,   600,   1200,  2400,  4800,   9600,   19200,  28800,
                                     38400, 57600, 76800, 92160, 115200, 153600, 230400, 250000};
constexpr int kWidestErrorPercent = 14;

struct Map {
  std::string title;
  std::vector<std::vector<double>> success;  ///< The share of tries, by rate and then by error.

  /// The fastest rate that, like all below it down to 600, always works within this error.
  int fastest_within(int error_percent) const;

  /// The fastest rate that always works over a useful range of clock errors, and that range.
  std::string best() const;

  /// The widest run of clock errors at which a rate always works: its ends, and in words.
  std::pair<int, int> range_at(int baud) const;
  std::string errors_at(int baud) const;
};

Map survey(std::string title, const std::function<double(int baud, double clock_error)>& success);

std::string to_svg(const std::vector<Map>& maps);

}  // namespace benchmark
