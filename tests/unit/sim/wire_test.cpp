#include "sim/parts/wire.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace test {
namespace {

using namespace std::chrono_literals;
using sim::Source;

sim::Stretch stretch(Source load, double farads = 100e-12) {
  return {.farads = farads, .supply_volts = 3, .link_siemens = 1.0 / 8, .load = load};
}

double microseconds(sim::Time time) { return 1e6 * sim::to_seconds(time); }

TEST(Wire, RisesToSixTenthsAndFallsToThreeTenthsInTheTimeOfItsResistorAndCapacitor) {
  sim::Wire wire;
  wire.connect({stretch(Source::behind(10'000, 0))}, 0us);
  EXPECT_NEAR(microseconds(wire.next_change()), -std::log(0.3), 0.001);
  wire.run_until(1us);
  EXPECT_TRUE(wire.high(0));
  wire.run_until(100us);
  EXPECT_FALSE(wire.high(0));

  wire.connect({stretch(Source::behind(50'000, 3))}, 100us);
  EXPECT_NEAR(microseconds(wire.next_change()), 100 - 5 * std::log(0.4), 0.001);
}

TEST(Wire, KeepsItsLevelWhileItFloatsOrLiesBetweenTheThresholds) {
  for (const double volts : {0.0, 3.0}) {
    for (const Source& load : {Source{}, Source::behind(40, 0) + Source::behind(40, 3)}) {
      sim::Wire wire;
      wire.connect({stretch(Source::behind(40, volts))}, 0us);
      wire.run_until(1ms);
      wire.connect({stretch(load)}, 1ms);
      wire.run_until(1s);
      EXPECT_EQ(wire.high(0), volts > 0);
    }
  }
}

// The figures are from solving the 32 nodal equations directly.
TEST(Wire, ALowFromTheFarEndOfThirtyTwoSwitchesArrivesAsTheLadderSays) {
  for (const auto& [pull_up, output, arrives] :
       {std::tuple{35'000.0, 40.0, 0.936}, {20'000.0, 100.0, 1.289}}) {
    std::vector ladder(32, stretch(Source::behind(pull_up, 3)));
    ladder.front().load += Source::behind(1000, 3);
    ladder.back().load = Source::behind(output, 0);
    sim::Wire wire;
    wire.connect(ladder, 0us);
    EXPECT_NEAR(wire.settled_volts(0), arrives, 0.001);
  }
}

TEST(Wire, AnOpenSwitchPartsIt) {
  std::vector parts{stretch(Source::behind(40, 0)), stretch(Source::behind(35'000, 3))};
  parts[1].link_siemens = 0;
  sim::Wire wire;
  wire.connect(parts, 0us);
  wire.run_until(1ms);
  EXPECT_FALSE(wire.high(0));
  EXPECT_TRUE(wire.high(1));
}

TEST(Wire, ADiodeOnlyPullsDown) {
  for (const auto& [cathode, settles] : {std::pair{0.3, 0.327}, {5.3, 3.0}}) {
    sim::Stretch only = stretch(Source::behind(9900, 3));
    only.diode = Source::behind(100, cathode);
    sim::Wire wire;
    wire.connect({only}, 0us);
    EXPECT_NEAR(wire.settled_volts(0), settles, 0.001);
  }
}

}  // namespace
}  // namespace test
