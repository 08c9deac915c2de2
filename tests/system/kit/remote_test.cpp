#include <gmock/gmock.h>

#include "sim/capture/capture.hpp"
#include "tests/support/captures.hpp"
#include "tests/support/kit.hpp"

namespace test {
namespace {

using testing::Contains;
using testing::IsSupersetOf;

constexpr uint8_t kChase = 0x11;
constexpr uint8_t kConverge = 0x42;

TEST(Remote, DigitsChooseAPatternThatIsStored) {
  for (const double error : kClockErrors) {
    Kit kit(error);
    kit.import(message({0xA5}));
    kit.key(5);
    kit.run_for(2800ms);
    kit.power_cycle();
    EXPECT_THAT(kit.watch(1s, 2ms), Contains(kConverge));
    kit.key(0);
    kit.run_for(200ms);
    EXPECT_EQ(kit.watch(1s), Bytes{0xA5});
  }
}

TEST(Remote, NextAndPreviousActOnceHoweverLongTheyAreHeld) {
  Kit kit;
  kit.key(32, 20);
  EXPECT_THAT(kit.watch(1s, 2ms), Contains(kChase));
  kit.key(6);
  kit.key(33, 20);
  EXPECT_THAT(kit.watch(1s, 2ms), Contains(kConverge));
}

TEST(Remote, PreviousAndZeroPassOverAUserPatternThatIsMissing) {
  Kit ripple;
  ripple.key(9);
  Kit kit;
  kit.key(33);
  const Bytes expected = ripple.watch(1s, 2ms);
  EXPECT_EQ(kit.watch(1s, 2ms), expected);
  kit.key(0);
  kit.run_for(200ms);
  EXPECT_THAT(kit.watch(1s, 2ms), IsSupersetOf(Bytes(expected.end() - 4, expected.end())));
}

TEST(Remote, AKeyInTheMiddleOfASaveIsStoredToo) {
  for (Time offset{}; offset < 60ms; offset += 6ms) {
    Kit kit;
    kit.key(5);
    kit.run_for(1860ms + offset);  // The save begins 2 s after the key.
    kit.key(2);
    kit.run_for(2500ms);
    kit.power_cycle();
    EXPECT_THAT(kit.watch(1s, 2ms), Contains(kChase)) << offset.count();
  }
}

TEST(Remote, BrightnessRepeatsWhileHeldAndStopsAtTheEnds) {
  Kit kit;
  kit.obey({kDirect, kAllOn});
  for (const auto& [key, frames, light] :
       {std::tuple{17, 2, 0.52}, {17, 20, 0.03}, {16, 1, 0.07}, {16, 20, 1.0}}) {
    kit.key(key, frames);
    EXPECT_NEAR(kit.light()[0], light, 0.01);
  }
}

TEST(Remote, Key13StepsTheStyle) {
  Kit kit;
  kit.key(13, 5);
  kit.obey({kAllOn});
  EXPECT_EQ(kit.lit(), 0xFF);
}

TEST(Remote, Key12SwitchesOffAndOnAndOtherKeysDoNotWake) {
  for (const double error : kClockErrors) {
    Kit kit(error);
    for (const int key : {12, 1, 32}) {
      kit.key(key, 6);
      kit.run_for(800ms);
      EXPECT_TRUE(kit.chip().powered_down());
    }
    kit.key(12);
    EXPECT_THAT(kit.watch(1500ms, 2ms), IsSupersetOf({0x01, 0x80}));
  }
}

TEST(Remote, IsNotHeardInMeterMode) {
  Kit kit;
  kit.bursts({2});
  kit.play(rc5(0, 12, false));
  kit.set_level(0.5);
  EXPECT_EQ(kit.lit(), 0x0F);
}

Waveform case_file(const std::string& name) {
  return Waveform().rest(20ms).append(sim::load_edges(kSourceDir / "tests/cases" / name)).rest(1s);
}

TEST(Remote, AReceiverMayStretchOrShortenMarksAndTheFirstMostOfAll) {
  for (const double error : kClockErrors) {
    for (const Waveform& standby : {case_file("edges-rc5-first-mark-stretched.edges"),
                                    received(rc5(0, 12, false), 167us, 350us).rest(1s),
                                    received(rc5(0, 12, true), -139us, -139us).rest(1s)}) {
      Kit kit(error);
      kit.play(standby, sim::Output::kOpenCollector);
      EXPECT_TRUE(kit.chip().powered_down()) << error;
    }
  }
}

TEST(ForeignRemote, APacketInTheMiddleOfALongerBurstIsNone) {
  for (const double error : kClockErrors) {
    Kit kit(error);
    kit.obey({kDirect, set_leds(0x18)});
    kit.play(case_file("edges-foreign-ir-with-glitches.edges"), sim::Output::kOpenCollector);
    EXPECT_EQ(kit.lit(), 0x18);
  }
}

TEST(ForeignRemote, AHeaderAndSixteenMarksOfTwoWidthsAreACommandAsTheGuideWarns) {
  Kit kit;
  kit.play(case_file("edges-foreign-ir-16-pulse-widths.edges"), sim::Output::kOpenCollector);
  EXPECT_EQ(kit.lit(), 0xFF);
}

using RealRemote = WithCaptures;

TEST_F(RealRemote, AHeldStandbyKeyActsOnce) {
  const Waveform held = sim::load_edges(kCaptures / "rc5/standby_hold.edges").rest(1s);
  for (const double error : kClockErrors) {
    Kit kit(error);
    kit.send(held, sim::Output::kOpenCollector);
    kit.run_until(kit.now() + held.edges().front().at + 60ms);
    kit.run_for(500ms);
    EXPECT_EQ(kit.watch(kit.script_end() - kit.now()), Bytes{0});
    kit.play(held, sim::Output::kOpenCollector);
    EXPECT_GT(kit.watch(1s, 2ms).size(), 8);
  }
}

TEST_F(RealRemote, AHeldDigitStartsItsPatternOnce) {
  for (const char* name : {"rc5/button1_hold.edges", "rc5/button1_one_damaged.edges"}) {
    const Waveform held = sim::load_edges(kCaptures / name);
    Kit kit;
    kit.key(13);
    kit.key(2);
    kit.send(held, sim::Output::kOpenCollector);
    kit.run_for(held.edges().front().at + 50ms);
    EXPECT_THAT(kit.watch(700ms), testing::ElementsAre(1, 2, 4, 8, 16, 32, 64, 128)) << name;
  }
}

}  // namespace
}  // namespace test
