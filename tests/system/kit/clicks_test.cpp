#include <gmock/gmock.h>

#include <set>

#include "firmware/kit/light/designs.hpp"
#include "tests/support/kit.hpp"

namespace test {
namespace {

using testing::Contains;
using testing::Each;

/// Whether the button resets the chip.
class Clicks : public testing::TestWithParam<bool> {
 protected:
  void store_and_power_cycle() {
    kit.run_for(2400ms);  // The burst's last click is then under 3 s ago.
    kit.power_cycle();
  }

  /// Tells patterns and styles apart, by the light after a power-up.
  std::vector<int> signature() {
    store_and_power_cycle();
    std::vector<int> levels;
    for (int i = 0; i < 40; ++i) {
      for (const double light : kit.light(kit.frames(15))) levels.push_back(light * 4);
    }
    return levels;
  }

  bool scanning() {
    return testing::Matches(testing::IsSupersetOf({0x01, 0x10, 0x80}))(kit.watch(1500ms, 2ms));
  }

  Kit kit{sim::BoardOptions{.button_resets = GetParam()}};
};
INSTANTIATE_TEST_SUITE_P(Wiring, Clicks, testing::Bool(),
                         [](const auto& each) { return each.param ? "Reset" : "Input"; });

TEST_P(Clicks, OneStepsThroughNinePatternsAndThenTheStyle) {
  std::set<std::vector<int>> seen;
  for (int i = 0; i < 4 * firmware::designs::kCount; ++i) {
    seen.insert(signature());
    kit.bursts({1});
  }
  EXPECT_EQ(seen.size(), 4 * firmware::designs::kCount);
  EXPECT_TRUE(scanning());
}

TEST_P(Clicks, TheUserPatternComesAfterTheBuiltInOnes) {
  kit.import(message({0xA5}));
  kit.bursts({1});
  EXPECT_TRUE(scanning());
  kit.bursts(std::vector(firmware::designs::kCount, 1));
  store_and_power_cycle();
  EXPECT_EQ(kit.watch(1s), Bytes{0xA5});
}

TEST_P(Clicks, TwoStepThroughSweepMeterAndDisplay) {
  kit.bursts({2});
  store_and_power_cycle();
  kit.set_level(0.5);
  EXPECT_EQ(kit.watch(1s), Bytes{0x0F});
  kit.bursts({1});
  store_and_power_cycle();
  kit.set_level(3.0 / 7);
  EXPECT_EQ(kit.watch(1s), Bytes{0x08});

  kit.connect({});
  kit.bursts({2});
  store_and_power_cycle();
  EXPECT_EQ(kit.watch(1s), Bytes{0});
  kit.obey({kDirect, set_leds(0x66)});
  EXPECT_EQ(kit.lit(), 0x66);

  kit.bursts({2});
  store_and_power_cycle();
  EXPECT_TRUE(scanning());
}

TEST_P(Clicks, ThreeSetEightStepsOfBrightnessEvenlySpacedToTheEye) {
  kit.bursts({3});
  EXPECT_EQ(kit.lit(), 0xFF);
  for (int step = 1; step <= 8; ++step) {
    kit.bursts({1});
    const auto light = kit.light();
    EXPECT_NEAR(116 * std::cbrt(light[0]) - 16, 9.3 + 11.34 * step, 1.5) << "CIE lightness";
    EXPECT_EQ(std::ranges::count(light, 0), 8 - step);
  }
  kit.bursts({3});
  store_and_power_cycle();
  kit.obey({kDirect, kAllOn});
  EXPECT_THAT(kit.light(), Each(testing::DoubleNear(0.133, 0.005)));
}

TEST_P(Clicks, FourPowerDownAndAnyClickWakes) {
  kit.bursts({2, 4});
  kit.run_for(300ms);
  EXPECT_TRUE(kit.chip().powered_down());
  EXPECT_FALSE(kit.chip().adc_on());
  EXPECT_FALSE(kit.chip().watchdog_on());
  EXPECT_EQ(kit.board().driven() | kit.board().glowing(), 0);
  kit.run_for(1h);
  kit.bursts({1});
  kit.set_level(0.5);
  EXPECT_EQ(kit.lit(), 0x0F);
  EXPECT_TRUE(kit.chip().watchdog_on());
}

TEST_P(Clicks, OffIgnoresCommandsAndEndsWithThePower) {
  kit.bursts({4});
  kit.obey({kAllOn});
  kit.import(message({0xFF}));
  EXPECT_EQ(kit.watch(300ms), Bytes{0});
  EXPECT_TRUE(kit.chip().powered_down());
  kit.power_cycle();
  EXPECT_TRUE(scanning());
}

TEST_P(Clicks, FiveAndSixSetThePlaceInAChain) {
  kit.bursts({6, 3});
  EXPECT_EQ(kit.lit(), 0x0F);
  kit.run_for(2s);
  kit.bursts({5, 2});
  EXPECT_EQ(kit.lit(), 0x04);
  store_and_power_cycle();
  kit.obey({kDirect, set_leds(0xFF, 1), word(2, 0, 17)});
  EXPECT_EQ(kit.lit(), 0x02);
  kit.obey({word(5, 0, 160)});  // 20 LEDs of 32.
  EXPECT_EQ(kit.lit(), 0x0F);
}

TEST_P(Clicks, ABoardPlacedPastTheChainsEndTakesItselfForTheLast) {
  kit.bursts({5, 2});
  kit.run_for(2s);
  kit.obey({word(5, 0, 213)});  // 20 LEDs of 24.
  EXPECT_EQ(kit.lit(), 0x0F);
}

TEST_P(Clicks, LetGoOfTheLineThatTheResistanceViewWasDraining) {
  kit.configure({{place::kMode, 1}, {place::kView, 4}});
  kit.connect(sim::resistor_and_capacitor(3, 0, 47e-9));  // It then drains for half of the time.
  for (int trial = 0; trial < 6; ++trial) {
    kit.run_for(trial * 8ms);
    kit.bursts({4});
    ASSERT_EQ(kit.chip().drive().low, 0);
    kit.bursts({1});
  }
}

TEST_P(Clicks, TenRestoreANewBoard) {
  kit.import(message({0xA5}));
  kit.bursts({3, 2});
  kit.run_for(2s);
  kit.bursts({2, 10});
  EXPECT_TRUE(scanning());
  store_and_power_cycle();
  EXPECT_TRUE(scanning());
  EXPECT_EQ(kit.stored_frames(1), Bytes{0});
}

TEST_P(Clicks, OtherCountsAndAbandonedAdjustmentsChangeNothing) {
  for (const int count : {3, 5, 6, 7, 8, 9, 11, 20}) {
    kit.bursts({count});
    kit.run_for(2200ms);
    EXPECT_TRUE(scanning()) << count;
  }
  EXPECT_EQ(kit.chip().eeprom.writes, 0);
}

TEST_P(Clicks, AreCountedOnTheLeds) {
  for (const int expected : {0x01, 0x03, 0x07, 0x0F, 0x1F, 0x3F, 0x7F, 0xFF, 0x81, 0x83}) {
    kit.click(1);
    kit.run_until(kit.script_end());
    EXPECT_EQ(kit.lit(), expected);
  }
}

TEST_P(Clicks, OneEndsATakeover) {
  kit.obey({kAllOn});
  kit.bursts({1});
  EXPECT_THAT(kit.watch(1s, 2ms), Contains(0x11));
}

TEST_P(Clicks, UnderFourHundredMillisecondsApartAreOneBurstOnAnyClock) {
  for (const double error : kClockErrors) {
    for (const auto& [gap, off] : {std::pair{399ms, true}, {560ms, false}}) {
      Kit slow({.chip = {.clock_error = error}, .button_resets = GetParam()});
      for (int i = 0; i < 4; ++i) {
        slow.board().set_button(true);
        slow.run_for(i == 2 ? 1000ms : 40ms);
        slow.board().set_button(false);
        slow.run_for(gap);
      }
      slow.run_for(1s);
      EXPECT_EQ(slow.chip().powered_down(), off) << error;
    }
  }
}

TEST_P(Clicks, AHundredBouncingPressesAreAHundredSteps) {
  kit.bursts({5});
  std::mt19937 random(1);
  const auto bounce_to = [&](bool pressed) {
    for (const Time end = kit.now() + 10ms; kit.now() < end;) {
      kit.board().set_button(random() % 2 == 0);
      kit.run_for(std::min(us(random() % 3000), end - kit.now()));
    }
    kit.board().set_button(pressed);
  };
  for (int press = 1; press <= 100; ++press) {
    bounce_to(true);
    kit.run_for(40ms);
    bounce_to(false);
    kit.run_for(100ms);
    ASSERT_EQ(kit.lit(), 1 << press % 8);
  }
}

}  // namespace
}  // namespace test
