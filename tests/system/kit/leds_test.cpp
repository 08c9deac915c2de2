#include <gmock/gmock.h>

#include <set>

#include "tests/support/kit.hpp"

namespace test {
namespace {

class Leds : public testing::TestWithParam<double> {};
INSTANTIATE_TEST_SUITE_P(Clock, Leds, testing::ValuesIn(kClockErrors));

TEST_P(Leds, InEveryStateDarkIsNeverDrivenAndLitHasItsShare) {
  Kit kit(GetParam());
  kit.obey({kDirect});
  uint8_t allowed = 0;
  uint8_t strays = 0;
  kit.board().on_change = [&] {
    strays |= (kit.board().driven() | kit.board().glowing()) & ~allowed;
  };
  kit.run_for(5ms);
  strays = 0;
  for (int state = 0; state < 256; ++state) {
    allowed |= state;
    kit.obey({set_leds(state)});
    allowed = state;
    const sim::Duties duties = kit.duties(20ms);
    ASSERT_EQ(strays, 0) << state;
    for (int led = 0; led < sim::kLeds; ++led) {
      if ((state >> led & 1) != 0) {
        ASSERT_THAT(duties[led], testing::AllOf(testing::Ge(0.47), testing::Le(0.51))) << state;
      }
    }
  }
}

struct Fade {
  Time tenth;  ///< From the end of the command to 10 % of the change in light.
  Time most;   ///< To 90 %.
  Time rise() const { return most - tenth; }
};

Fade time_fade(Kit& kit, uint16_t command) {
  kit.run_for(2s);
  kit.play(packets({command}));
  const Time began = kit.now();
  const auto until = [&](double share) {
    // The frame in which a duty changes can have a slot too few or too many, so look twice.
    for (int reached = 0; reached < 2 && kit.now() < began + 3s;) {
      const double light = kit.light(kit.frames(1))[0];
      reached = (command == kAllOn ? light : 1 - light) >= share ? reached + 1 : 0;
    }
    return kit.now() - began;
  };
  return {until(0.1), until(0.9)};
}

TEST_P(Leds, IncandescentWarmsQuicklyAndCoolsSlowerAndDriftIsSlowBothWays) {
  Kit kit(GetParam());
  kit.obey({kIncandescent});
  const Fade warm = time_fade(kit, kAllOn);
  const Fade cool = time_fade(kit, kAllOff);
  EXPECT_GE(warm.rise(), 50ms);
  EXPECT_LE(warm.most, 150ms);
  EXPECT_GT(cool.rise(), warm.rise() * 3 / 2);

  kit.obey({kDrift});
  for (const auto& [command, bulb] : {std::pair{kAllOn, warm}, {kAllOff, cool}}) {
    const Fade drift = time_fade(kit, command);
    EXPECT_GT(drift.rise(), 2 * bulb.rise());
    EXPECT_LT(drift.most, 2s);
  }
  kit.run_for(1s);
  EXPECT_EQ(kit.duties(), sim::Duties{});
}

TEST(Sparkle, FlickersEachLitLedInItsOwnWay) {
  Kit kit;
  kit.obey({kSparkle, set_leds(0x7F)});
  std::array<std::vector<int>, sim::kLeds> light;
  for (int i = 0; i < 100; ++i) {
    const sim::Duties duties = kit.duties(kit.frames(10));
    for (int led = 0; led < sim::kLeds; ++led) {
      light[led].push_back(static_cast<int>(std::ceil(duties[led] * 100)));
    }
  }
  for (int led = 0; led < 7; ++led) {
    EXPECT_GT(std::ranges::min(light[led]), 0);
    EXPECT_GT(std::ranges::max(light[led]), 4 * std::ranges::min(light[led]));
    EXPECT_GT(std::set(light[led].begin(), light[led].end()).size(), 15);
    EXPECT_NE(light[led], light[led + 1]);
  }
  EXPECT_THAT(light[7], testing::Each(0));
}

}  // namespace
}  // namespace test
