// The speed of the sweeps, and patterns that span a chain.
#include <gmock/gmock.h>

#include "tests/support/effort.hpp"
#include "tests/support/kit.hpp"

namespace test {
namespace {

using namespace place;

/// Of the scanner, in the Direct style.
double step_ms(Kit& kit) {
  const auto run_to = [&](uint8_t led) {
    while (kit.lit(512us) != led && kit.now() < 200s) continue;
    return kit.now();
  };
  run_to(0x01);
  const Time began = run_to(0x02);
  return 1000 * sim::to_seconds(run_to(0x80) - began) / 6;
}

TEST(Speed, SevenClicksStepItFromAQuarterToFourTimesAndItIsStored) {
  Kit kit;
  kit.configure({{kStyle, 1}});
  for (const auto& [speed, bar] : {std::pair{1.5, 0x1F},
                                   {2.0, 0x3F},
                                   {3.0, 0x7F},
                                   {4.0, 0xFF},
                                   {0.25, 0x01},
                                   {0.5, 0x03},
                                   {0.75, 0x07},
                                   {1.0, 0x0F}}) {
    kit.bursts({7, 1});
    EXPECT_EQ(kit.lit(), bar);
    kit.run_for(2400ms);
    kit.power_cycle();
    EXPECT_NEAR(step_ms(kit), 90 / speed, 0.7);
  }
}

TEST(Speed, LeavesTheUsersPatternAtItsOwnDelay) {
  Kit kit;
  kit.import(message({1, 2, 4, 8, 16, 32, 64, 128}, 40));
  kit.configure({{kStyle, 1}, {kSpeed, 4}});
  EXPECT_NEAR(step_ms(kit), 40, 0.2);
}

Bytes states_of(Kit& kit) {
  const std::vector<double> light = kit.light();
  Bytes states(kit.size());
  for (size_t led = 0; led < light.size(); ++led)
    states[led / 8] |= (light[led] > 0.5 ? 1 : 0) << led % 8;
  return states;
}

TEST(Spanning, TwentyFourCellsStayInStepOnThreeClocksFromPowerUp) {
  constexpr size_t kFrames = 42;
  Bytes slices;
  for (size_t frame = 0; frame < kFrames; ++frame) {
    for (const int board : {0, 1, 2}) slices.push_back(1 + frame + 64 * board);
  }
  Kit kit(std::vector{-0.1, 0.0, 0.1});
  kit.import(message(slices, 100));
  kit.configure({{kStyle, 1}, {kLastSlice, 2}});
  for (size_t board = 0; board < 3; ++board) kit.chip(board).power_off();
  kit.run_for(100ms);
  for (size_t board = 0; board < 3; ++board) kit.chip(board).power_on();

  // Each frame is looked at from 30 ms after the leader's own LEDs have changed.
  const Time end = kit.now() + effort<Time>(10s, 1h);
  for (size_t frame = 0; kit.now() < end; ++frame) {
    const Bytes expected(&slices[frame % kFrames * 3], &slices[frame % kFrames * 3] + 3);
    for (const Time late = kit.now() + 200ms; kit.lit(2ms) != expected[0];)
      ASSERT_LT(kit.now(), late);
    kit.run_for(30ms);
    ASSERT_EQ(states_of(kit), expected) << "frame " << frame;
    kit.run_for(60ms);
  }
}

TEST(Spanning, SlicesRepeatAlongALongerChainAndAPlainImportIsOneBoardWide) {
  Kit kit(std::vector{0.0, 0.0, 0.0});
  kit.import(message({0x0F, 0x33}));
  kit.configure({{kLastSlice, 1}});
  kit.run_for(1s);
  EXPECT_EQ(states_of(kit), (Bytes{0x0F, 0x33, 0x0F}));
  kit.import(message({0x81}), {.baud = 38400}, 5);
  kit.run_for(1s);
  EXPECT_EQ(states_of(kit), Bytes(3, 0x81));
}

}  // namespace
}  // namespace test
