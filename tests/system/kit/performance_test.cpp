#include <gtest/gtest.h>

#include "tests/support/measures.hpp"

namespace test {
namespace {

TEST(Performance, TheFastestImportWorksWheneverItBegins) {
  for (const double error : kClockErrors) {
    for (unsigned i = 0; i < 20; ++i) {
      const Bytes frames = i % 2 == 0 ? random_bytes(16, i) : Bytes(16, i % 4 == 1 ? 0 : 0x55);
      EXPECT_TRUE(measure::imports(115200, error, frames, i * 3217us)) << error << ", " << i;
    }
  }
}

TEST(Performance, InterruptsAreMaskedFor60CyclesAtMostAndRamFits) {
  const sim::Usage usage = measure::usage_at_work();
  EXPECT_GT(usage.longest_masked_cycles, 0);
  EXPECT_LE(usage.longest_masked_cycles, 60);
  EXPECT_LE(image("sweeper.elf").static_ram_bytes + usage.stack_bytes, 480);
}

TEST(Performance, RefreshIsOver1250HzInEveryMode) { EXPECT_GE(measure::refresh_hz(), 1250); }

TEST(Performance, ThereAre256DutiesAndTheDimmestPulsesAtOver400Hz) {
  const measure::Levels levels = measure::duty_levels();
  EXPECT_EQ(levels.distinct, 256);
  EXPECT_GE(levels.dimmest_hz, 400);
}

TEST(Performance, ATipAndAFadeHave28LevelsAtTheLowestBrightness) {
  EXPECT_GE(measure::dim_levels_in_a_tip(), 28);
  EXPECT_GE(measure::dim_levels_in_a_fade(), 28);
}

TEST(Performance, AChangeReachesAllEightBoardsWithin18Milliseconds) {
  const Time ripple = measure::chain_ripple();
  EXPECT_GT(ripple, 10ms);
  EXPECT_LE(ripple, 18ms);
}

TEST(Performance, OffDrawsUnderTwoMicroampsAndAKeyStillWakesIt) {
  for (const double error : kClockErrors) {
    Kit kit(error);
    kit.bursts({4});
    kit.run_for(2s);
    ASSERT_TRUE(kit.chip().powered_down());
    EXPECT_LE(measure::microamps_asleep(kit.chip()), 2);
    kit.key(12);
    EXPECT_GT(kit.total_light(), 0.5);
  }
}

TEST(Performance, LightChangesByUnderATenthWhateverArrives) {
  using enum measure::Disturbance;
  for (const auto disturbance : {kCommands, kImport, kSave}) {
    for (int brightness = 1; brightness <= 8; ++brightness) {
      EXPECT_LE(measure::light_change(disturbance, brightness), 0.1)
          << static_cast<int>(disturbance) << " at brightness " << brightness;
    }
  }
}

TEST(Performance, ACommandShowsWithinTwoMilliseconds) {
  EXPECT_LE(measure::command_to_light(false), 2ms);
  EXPECT_LE(measure::command_to_light(true), 2ms);
}

TEST(Performance, TheDefaultSweepIsAwakeUnderSixPercentOfTheTime) {
  Kit kit;
  EXPECT_LE(measure::awake_share(kit, 2520ms), 0.06);
}

TEST(Performance, ADarkDisplayPowersDownUntilAnEdge) {
  Kit kit;
  kit.bursts({2, 2});
  kit.run_for(2s);
  EXPECT_EQ(measure::awake_share(kit, 10s), 0);
  EXPECT_TRUE(kit.chip().powered_down());
  EXPECT_TRUE(kit.chip().brown_out_detector_on()) << "or the first edge would be timed late";
  kit.obey({set_leds(0x0F)}, {75, 25, 25, 25, 50, 25});
  kit.run_for(200ms);
  EXPECT_EQ(kit.lit(), 0x0F);
}

}  // namespace
}  // namespace test
