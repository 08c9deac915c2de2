#include <gmock/gmock.h>

#include <numbers>
#include <numeric>

#include "tests/support/kit.hpp"

namespace test {
namespace {

using testing::DoubleNear;
using testing::Pointwise;

void choose_view(Kit& kit, int view) {
  kit.bursts({2});
  kit.bursts(std::vector(view - 1, 1));
}

double centre(const std::vector<double>& light) {
  double moment = 0;
  for (size_t led = 0; led < light.size(); ++led) moment += static_cast<double>(led) * light[led];
  return moment / std::reduce(light.begin(), light.end());
}

/// Whether the board is the shuffled one.
class Meter : public testing::TestWithParam<bool> {
 protected:
  Kit kit = kit_wired(GetParam());
};
INSTANTIATE_TEST_SUITE_P(Board, Meter, testing::Bool(),
                         [](const auto& each) { return each.param ? "Shuffled" : "Assumed"; });

TEST_P(Meter, TheBarRisesThroughOver128LevelsFromEndToEnd) {
  choose_view(kit, 1);
  kit.set_level(0);
  double before = kit.total_light();
  EXPECT_EQ(before, 0);
  int levels = 1;
  for (int count = 1; count <= 1024; ++count) {
    kit.set_level(count / 1024.0);
    const double light = kit.total_light();
    ASSERT_GE(light, before - 0.003) << count;
    ASSERT_NEAR(light, count / 128.0, 1 / 8.0) << count;
    levels += light > before + 0.01 ? 1 : 0;
    before = light;
  }
  EXPECT_GE(levels, 128);
  EXPECT_EQ(kit.lit(), 0xFF);
}

TEST_P(Meter, TheBarHoldsStillUnderThreeCountsOfNoise) {
  choose_view(kit, 1);
  std::mt19937 random(1);
  for (int count = 0; count <= 1024; count += 32) {
    // Hiss, and then a wander too slow for any averaging to remove.
    for (const bool slow : {false, true}) {
      kit.connect(sim::voltage_source([&](Time now) {
        const int noise =
            slow ? (now / 70ms % 2 == 0 ? 3 : -3) : static_cast<int>(random() % 7) - 3;
        return 3 * (count + noise + 0.5) / 1023;
      }));
      kit.run_for(200ms);
      const auto light = kit.light();
      for (int i = 0; i < 70; ++i) {
        ASSERT_THAT(kit.light(), Pointwise(DoubleNear(0.004), light)) << count << ", " << slow;
      }
    }
  }
}

TEST_P(Meter, TheDotKeepsItsLightAndSitsWhereTheInputIs) {
  choose_view(kit, 2);
  for (int count = 0; count <= 1024; count += 2) {
    kit.set_level(count / 1024.0);
    ASSERT_NEAR(kit.total_light(), 1, 0.05) << count;
    ASSERT_NEAR(centre(kit.light()), 7 * count / 1024.0, 1 / 16.0) << count;
  }
}

TEST_P(Meter, ThePeakIsHeldForASecondAndThenFalls) {
  kit.set_level(0);
  choose_view(kit, 3);
  kit.set_level(0.75);
  kit.set_level(0.25);
  EXPECT_EQ(kit.watch(800ms, 2ms), Bytes{0x23});
  EXPECT_THAT(kit.watch(1s, 2ms), testing::IsSupersetOf({0x13, 0x0B, 0x07}));
  EXPECT_EQ(kit.lit(), 0x03);
}

TEST_P(Meter, AudioStepsThreeDecibelsAnLedAboutAnyBias) {
  choose_view(kit, 4);
  const auto leds_at = [&](double decibels, double hertz, double bias) {
    kit.connect(sim::voltage_source([=](Time now) {
      const double phase = 2 * std::numbers::pi * hertz * sim::to_seconds(now);
      return bias + 1.5 * std::pow(10, decibels / 20) * std::sin(phase);
    }));
    kit.run_for(100ms);
    return kit.total_light();
  };
  for (const double hertz : {100, 440, 1000, 5000}) {
    for (int led = 1; led < 8; ++led) {
      const double decibels = 3 * (led - 8);
      const double bias = led < 5 ? 0.7 : 1.5;
      EXPECT_LT(leds_at(decibels - 1, hertz, bias), led) << hertz;
      EXPECT_GT(leds_at(decibels + 1, hertz, bias), led) << hertz;
    }
  }
  EXPECT_EQ(leds_at(-99, 440, 2), 0);
  EXPECT_GT(leds_at(0, 440, 1.5), 7.9);
}

TEST_P(Meter, ResistanceFollowsZeroToAMegohm) {
  choose_view(kit, 5);
  for (const double megohms : {0.0, 0.001, 0.05, 0.125, 0.3, 0.5, 0.75, 0.9, 1.0, 1e3}) {
    kit.connect(sim::resistor_and_capacitor(3, megohms * 1e6, 47e-9));
    kit.run_for(150ms);
    EXPECT_NEAR(kit.total_light(), 8 * std::min(megohms, 1.0), 0.15) << megohms;
  }
}

TEST_P(Meter, OnlyTheResistanceViewLoadsTheLine) {
  kit.bursts({2});
  for (int view = 1; view <= 7; ++view) {
    uint8_t loads = 0;
    kit.board().on_change = [&] {
      const sim::Drive drive = kit.chip().drive();
      loads |= (drive.high | drive.low | drive.pulled_up) & kit.board().data_mask();
    };
    kit.set_level(0.5);
    EXPECT_EQ(loads != 0, view == 5) << view;
    kit.board().on_change = nullptr;
    kit.bursts({1});
  }
}

TEST(MeterView, FollowsItsInputAtEveryBrightness) {
  Kit kit;
  kit.bursts({2});
  for (int step = 1; step <= 8; ++step) {
    kit.bursts({3, 1});
    kit.run_for(2s);
    for (const int leds : {8, 2}) {
      kit.set_level(leds / 8.0);
      EXPECT_EQ(std::ranges::count(kit.light(), 0), 8 - leds) << step;
    }
  }
}

TEST(MeterView, BatteryShowsHalfAVoltAnLedFromOneAndAHalf) {
  for (const int millivolts : {1800, 2400, 3000, 4200, 5000}) {
    Kit kit({.chip = {.supply_mv = millivolts}});
    choose_view(kit, 6);
    EXPECT_NEAR(kit.total_light(), (millivolts - 1500) / 500.0, 0.2) << millivolts;
  }
}

TEST(MeterView, TwoBoardsMakeOneDotWith256Positions) {
  Kit kit(std::vector{0.0, 0.0});
  choose_view(kit, 2);
  int positions = 0;
  double before = -1;
  for (int count = 0; count <= 1024; ++count) {
    kit.set_level(count / 1024.0);
    const double place = centre(kit.light());
    ASSERT_NEAR(place, 15 * count / 1024.0, 0.1) << count;
    positions += place > before + 0.01 ? 1 : 0;
    before = place;
  }
  EXPECT_GE(positions, 256);
}

TEST(LevelCommand, MakesABarOrADotOf256PositionsAcrossTwoBoards) {
  Kit kit(std::vector{0.0, 0.0});
  double before = -1;
  for (int level = 0; level < 256; ++level) {
    kit.obey({word(5, 0, level)});
    kit.run_for(2ms);
    ASSERT_NEAR(kit.total_light(), 16 * level / 255.0, 0.1);
    kit.obey({word(5, 1, level)});
    kit.run_for(2ms);
    const double place = centre(kit.light());
    ASSERT_NEAR(place, 15 * level / 255.0, 0.03);
    ASSERT_GT(place, before);
    before = place;
  }
}

}  // namespace
}  // namespace test
