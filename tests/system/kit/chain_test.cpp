#include <gmock/gmock.h>

#include "tests/support/kit.hpp"

namespace test {
namespace {

/// When an LED of the chain began to light, having been dark for a while.
struct Onset {
  int led;
  Time at;
};

std::vector<Onset> onsets(Kit& kit, Time duration) {
  std::vector<Onset> found;
  std::vector<Time> driven_at(8 * kit.size(), kit.now());
  for (size_t i = 0; i < kit.size(); ++i) {
    kit.board(i).on_change = [&, i] {
      for (int led = 0; led < 8; ++led) {
        if ((kit.board(i).driven() >> led & 1) == 0) continue;
        const Time now = kit.chip(i).now();
        const int index = static_cast<int>(8 * i) + led;
        if (now - std::exchange(driven_at[index], now) > 20ms) found.push_back({index, now});
      }
    };
  }
  kit.run_for(duration);
  for (size_t i = 0; i < kit.size(); ++i) kit.board(i).on_change = nullptr;
  return found;
}

TEST(Chain, EightBoardsSweepAsOneWithinTenMilliseconds) {
  for (const double leader : {-0.1, 0.1}) {
    Kit kit(std::vector{leader, 0.1, -0.1, 0.05, -0.05, 0.0, -leader, leader});
    const auto seen = onsets(kit, 13s);
    ASSERT_GT(seen.size(), 110);

    // The leader's own LEDs give the beat. Followers scan alone until it has begun to lead.
    const auto beat = std::ranges::find(seen, 5, &Onset::led);
    const double step_s = 0.09 / (1 + leader);
    Time latest{};
    int reached = 0;
    for (auto onset = beat; onset != seen.end(); ++onset) {
      const double steps = sim::to_seconds(onset->at - beat->at) / step_s;
      const int step = static_cast<int>(std::lround(steps) + 5) % 126;
      ASSERT_EQ(onset->led, step < 64 ? step : 126 - step);
      latest = std::max(latest, sim::from_seconds((steps - std::round(steps)) * step_s));
      reached = std::max(reached, onset->led);
    }
    std::cout << "latest step: " << sim::to_seconds(latest) * 1e3 << " ms\n";
    EXPECT_LE(latest, 10ms);
    EXPECT_EQ(reached, 63);
    EXPECT_EQ(kit.contention(), Time{});
  }
}

TEST(Chain, ABoardPoweredLateIsInStepWithinASecond) {
  for (const size_t late : {0, 7}) {
    Kit kit(std::vector{-0.1, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.1});
    kit.chip(7).power_off();  // It misses the pattern and the brightness.
    kit.import(message({0x3C}, 255));
    kit.key(17, 10);
    kit.key(16, 3);
    kit.run_for(2500ms);
    kit.chip(7).power_on();
    kit.chip(late).power_off();
    kit.run_for(137ms);
    kit.chip(late).power_on();
    kit.run_for(1s - 20ms);
    const auto light = kit.light(20ms);
    for (size_t led = 0; led < 64; ++led) {
      EXPECT_NEAR(light[led], (0x3C >> led % 8 & 1) * 0.228, 0.03) << late << ", " << led;
    }
  }
}

TEST(Chain, TheLeaderKeepsOffALineThatIsInUse) {
  Kit kit(std::vector{0.0, 0.0});
  kit.play(repeated(random_bytes(40, 1), 30));
  EXPECT_EQ(kit.contention(), Time{});
}

TEST(Chain, TheLeaderBacksOffAtOnceFromAnIdleAdapter) {
  Kit kit(std::vector{0.0, 0.0});
  kit.play(Waveform().rest(5s));
  EXPECT_LT(kit.contention(), 5000us / 4);
}

TEST(Chain, ASenderTakesOverFromTheLeaderAndHandsBack) {
  Kit kit(std::vector{0.0, 0.0});
  kit.run_for(1s);
  kit.send(Waveform().rest(100ms));
  kit.obey({kDirect, kAllOff, word(2, 0, 9)});
  EXPECT_EQ(onsets(kit, 2s).size(), 0);
  EXPECT_NEAR(kit.light()[9], 1, 0.02);
  kit.obey({word(7, 0, 0)});
  EXPECT_GT(onsets(kit, 2s).size(), 15);
}

TEST(Chain, FollowersGoDarkAndSleepWhenTheLeaderIsSwitchedOff) {
  Kit kit(std::vector{0.0, 0.0});
  kit.run_for(900ms);
  kit.click(4);
  kit.run_for(3s);
  EXPECT_TRUE(kit.chip(0).powered_down());
  EXPECT_TRUE(kit.chip(1).powered_down());
}

TEST(Chain, AFollowerHoldsItsLastPictureWhenTheLeaderLosesPowerAndPlaysAloneAfterItsOwn) {
  Kit kit(std::vector{0.0, 0.0});
  while (kit.light()[12] < 0.9) ASSERT_LT(kit.now(), 5s);
  kit.chip(0).power_off();
  kit.run_for(3s);
  EXPECT_GT(kit.light()[12], 0.9);
  kit.chip(1).power_off();
  kit.chip(1).power_on();
  EXPECT_GT(onsets(kit, 3s).size(), 8);
}

TEST(Chain, ALoneBoardNeverDrivesTheLine) {
  Kit kit;
  bool changed = false;
  kit.on_line_change = [&] { changed = true; };
  kit.bursts({1, 1, 2, 2, 2});
  kit.run_for(2s);
  EXPECT_FALSE(changed);
}

}  // namespace
}  // namespace test
