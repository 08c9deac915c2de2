#pragma once

#include <algorithm>
#include <random>
#include <vector>

#include "tests/support/effort.hpp"

namespace test {

/// Part of a range, from `from` up to but not including `to`.
struct Steps {
  double from;
  double to;
  double step;
};

/// Every step under toolchain/campaign, and otherwise a seeded sample of so many from each part.
inline std::vector<double> search(const std::vector<Steps>& parts, size_t sample, unsigned seed) {
  std::mt19937 random(seed);
  std::vector<double> values;
  for (const auto& [from, to, step] : parts) {
    std::vector<double> all;
    for (int i = 0; from + i * step < to; ++i) all.push_back(from + i * step);
    std::ranges::sample(all, std::back_inserter(values), effort(sample, all.size()), random);
  }
  return values;
}

}  // namespace test
