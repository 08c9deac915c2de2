// The watch's light, its sleep and its resets.
#include <gmock/gmock.h>

#include <fstream>
#include <numeric>
#include <random>
#include <set>

#include "tests/support/captures.hpp"
#include "tests/support/effort.hpp"
#include "tests/support/watch.hpp"

namespace test {
namespace {

using namespace std::chrono_literals;
using Flash5x7 = sim::Hdsp::Flash;

class WatchCapture : public WithCaptures {};

TEST_F(WatchCapture, TheBoardModelShowsWhatTheOriginalFirmwareSent) {
  sim::Hdsp display;
  display.drive(-10ms, true, true, true);  // It was made in mid-glance, with the boost running.
  std::ifstream file(kCaptures / "watch/original.pins");
  sim::Time now{};
  for (std::string line; std::getline(file, line);) {
    long nanoseconds = 0;
    int data = 0;
    int clock = 0;
    int select = 0;
    if (!(std::istringstream(line) >> nanoseconds >> data >> clock >> select)) continue;
    display.drive(now = sim::Time(nanoseconds), data != 0, clock != 0, select != 0);
  }
  display.run_until(now += 1ms);
  const sim::Bytes columns = display.picture(now);
  std::string drawn = "\n";
  for (int y = 0; y < 7; ++y) {
    for (int x = 0; x < 40; ++x) {
      drawn += (columns[x] >> y & 1) != 0 ? "#" : ".";
      if (x % 5 == 4) drawn += x == 39 ? "\n" : " ";
    }
  }
  EXPECT_EQ(drawn, R"(
..#.. .###. ..... ##### ...#. ..... ##### .###.
.##.. #...# .##.. ...#. ..##. .##.. #.... #...#
..#.. ....# .##.. ..#.. .#.#. .##.. ####. ....#
..#.. ...#. ..... ...#. #..#. ..... ....# ...#.
..#.. ..#.. .##.. ....# ##### .##.. ....# ..#..
..#.. .#... .##.. #...# ...#. .##.. #...# .#...
.###. ##### ..... .###. ...#. ..... .###. #####
)");
}

TEST(WatchDisplay, TheTimeIsReadableWithinATenthOfASecondOfThePress) {
  Watch watch("2026-12-21 12:34:52", {.clock_error = -0.1});
  const sim::Time pressed = watch.now();
  watch.hold(Watch::kSw1);
  while (watch.glimpse() != "12:34:52" && watch.now() < pressed + 1s) watch.wait(1ms);
  EXPECT_LE(watch.now() - pressed, 50ms);
}

/// Looks at a second of the display, in which a page slides in and a digit rolls. Gives the rate.
double expect_even_light(Watch& watch) {
  std::vector<Flash5x7> flashes;
  watch.display.on_flash = [&](const Flash5x7& flash) { flashes.push_back(flash); };
  watch.press("11");
  watch.wait(750ms);
  watch.display.on_flash = nullptr;

  flashes.resize((flashes.size() - 1) / 5 * 5 + 1);
  std::array<double, 5> light{};
  for (size_t i = 1; i < flashes.size(); ++i) {
    EXPECT_FALSE(flashes[i].smeared);
    EXPECT_EQ(flashes[i].column, flashes[i - 1].column % 5 + 1);
    if (testing::Test::HasFailure()) return 0;
    light[flashes[i].column - 1] += sim::to_seconds(flashes[i].length);
  }
  EXPECT_GT(std::ranges::min(light), 0.9 * std::ranges::max(light));
  return static_cast<double>(flashes.size() - 1) / 5 /
         sim::to_seconds(flashes.back().at - flashes.front().at);
}

TEST(WatchDisplay, IsEvenAndFastAtEveryCornerOfItsTolerances) {
  std::map<int, sim::Bytes> eeproms;
  for (const int level : effort<std::vector<int>>({1, 4, 5}, {1, 2, 3, 4, 5})) {
    Watch watch;
    watch.choose_brightness(level);
    watch.wait(200ms);
    eeproms[level] = watch.chip.eeprom.bytes;
  }
  for (const auto& [level, eeprom] : eeproms) {
    for (int corner = 0; corner < 8; ++corner) {
      const sim::WatchOptions options{.clock_error = (corner & 1) != 0 ? 0.1 : -0.1,
                                      .display = {.threshold = (corner & 2) != 0 ? 0.7 : 0.3,
                                                  .rc_error = (corner & 4) != 0 ? 0.2 : -0.2}};
      SCOPED_TRACE(fmt::format("level {}, corner {}", level, corner));
      Watch watch("", options);
      watch.set_rtc("2026-12-21 12:34:52");
      watch.chip.eeprom.bytes = eeprom;
      watch.wait(150ms);
      EXPECT_EQ(watch.glimpse(), "12:34:52");
      EXPECT_GE(expect_even_light(watch), level == 5 ? 300 : level == 4 ? 215 : 100);
    }
  }
}

TEST(WatchDisplay, IsAboutAsBrightAsTheOriginalByDefault) {
  Watch watch;
  watch.press("1");
  EXPECT_NEAR(watch.display.duty(), 0.017, 0.001);
}

TEST(WatchDisplay, ADigitRollsAndAPageSlides) {
  Watch watch("2026-12-21 12:34:58");
  watch.press("1");
  const auto looks_for = [&](sim::Time span) {
    std::set<std::string> texts;
    std::set<sim::Bytes> pictures;
    for (const sim::Time end = watch.now() + span; watch.now() < end; watch.wait(5ms)) {
      texts.insert(watch.glimpse());
      pictures.insert(watch.display.picture(watch.now()));
    }
    EXPECT_GE(pictures.size(), 8);
    return texts;
  };
  EXPECT_THAT(looks_for(1300ms), testing::IsSupersetOf({"12:34:58", "12:34:5?", "12:34:59"}));
  watch.hold(Watch::kSw1);
  EXPECT_THAT(looks_for(300ms), testing::IsSupersetOf({"4:59Mon2", "Mon21Dec"}));
}

TEST(WatchPower, TheProcessorSleepsThroughMostOfAGlance) {
  Watch watch;
  watch.choose_brightness(5);
  watch.fall_asleep();
  watch.chip.usage.awake_cycles = 0;
  const sim::Time began = watch.now();
  watch.press("1111");
  watch.fall_asleep();
  const double awake = watch.chip.usage.awake_cycles / 8e6 / sim::to_seconds(watch.now() - began);
  RecordProperty("awake", fmt::format("{:.3f}", awake));
  EXPECT_LT(awake, 0.3);
}

void expect_all_off(Watch& watch) {
  watch.wait(12ms);
  EXPECT_TRUE(watch.chip.powered_down());
  EXPECT_FALSE(watch.display.boost_on(watch.now()));
  EXPECT_FALSE(watch.chip.adc_on());
  EXPECT_FALSE(watch.chip.watchdog_on());
  EXPECT_FALSE(watch.chip.brown_out_detector_on());
  EXPECT_FALSE(watch.rtc.square_wave_on());
  EXPECT_TRUE(watch.rtc.scl() && watch.rtc.sda()) << "a pull-up is drawing current";
  EXPECT_EQ(watch.chip.drive().high, 0) << "a pin is feeding the display";
}

TEST(WatchPower, AfterFiveSecondsEverythingIsOff) {
  Watch watch("");
  EXPECT_TRUE(watch.rtc.square_wave_on());
  EXPECT_NEAR(sim::to_seconds(watch.fall_asleep()), 5.1, 0.1);
  expect_all_off(watch);
  watch.press("2");
  watch.wait(24h);
  expect_all_off(watch);
}

TEST(WatchPower, AStuckButtonDoesNotKeepItAwake) {
  for (const unsigned stuck : {1, 2, 3}) {
    Watch watch;
    watch.press("1");
    watch.hold(stuck);
    EXPECT_NEAR(sim::to_seconds(watch.fall_asleep()), 5.1, 0.1) << stuck;
    watch.wait(1h);
    watch.hold(stuck & Watch::kSw2);
    expect_all_off(watch);
    watch.hold(stuck | Watch::kSw1);
    watch.wait(100ms);
    watch.hold(stuck & Watch::kSw2);
    EXPECT_THAT(watch.read(), testing::StartsWith("13:3"));
  }
}

TEST(WatchPower, ShowsTheChargeAndALowCellWarnsAndDims) {
  Watch watch;
  for (const auto& [volts, shown] :
       {std::pair{4.3, "Cell100%"}, {3.8, "Cell 50%"}, {3.3, "Cell  0%"}}) {
    watch.cell_volts = volts;
    watch.press("1111");
    EXPECT_EQ(watch.read(), shown);
    EXPECT_NEAR(watch.display.duty(), volts > 3.5 ? 0.017 : 0.010, 0.001);
    watch.wait(4s);
    EXPECT_EQ(watch.read(), volts > 3.5 ? shown : "Low cell");
    watch.fall_asleep();
  }
}

TEST(WatchReset, AtRandomMomentsItSeldomRotatesTheColumnsAndNeverChangesTheTime) {
  constexpr int kResets = 1000;
  Watch watch("2026-12-21 12:00:00");
  watch.choose_brightness(5);
  watch.wait(200ms);
  const int writes = watch.rtc.writes;
  std::mt19937 random(1);
  int rotations = 0;
  for (int i = 0; i < kResets; ++i) {
    // Every 60 ms of a glance is alike, with a reading of the RTC and some twenty frames.
    watch.wait(sim::Time(random() % effort(60'000'000L, 4'800'000'000L)));
    watch.reset();
    watch.wait(sim::Chip::kStartUpTime + 30ms);
    if (watch.glimpse().starts_with("1")) continue;
    ++rotations;
    watch.press("2");
    watch.step(6);
    watch.press("2");
    for (int tries = 0; tries < 5 && watch.read() != "++++++++"; ++tries) watch.press("1");
    ASSERT_EQ(watch.read(), "++++++++");
    watch.press("2");
  }
  RecordProperty("rotations", rotations);
  EXPECT_LE(rotations, kResets / 100);
  EXPECT_EQ(watch.rtc.writes, writes);
}

}  // namespace
}  // namespace test
