#pragma once

#include <cstdlib>

namespace test {

/// How far a test goes: so far in every run, and further under toolchain/campaign.
template <typename Amount>
Amount effort(const Amount& quick, const Amount& thorough) {
  return std::getenv("SWEEPER_CAMPAIGN") != nullptr ? thorough : quick;
}

}  // namespace test
