#include <gmock/gmock.h>

#include <set>

#include "tests/support/scratch.hpp"
#include "tests/support/watch.hpp"

namespace test {
namespace {

using namespace std::chrono_literals;
using testing::StartsWith;

TEST(WatchSettings, EachStartsFromItsPresentValueAndTheDefaultsAreAsPromised) {
  for (const auto& [item, shown] : {std::pair{"Time", "12:34:00"},
                                    {"Date", "21Dec 26"},
                                    {"12/24", "24 hours"},
                                    {"Bright", "Bright 4"},
                                    {"Summer", "None    "},
                                    {"Trim", "+00 s/wk"},
                                    {"Align", "++++++++"},
                                    {"Leave", "12:34:5"}}) {
    Watch watch;
    watch.enter(item);
    EXPECT_THAT(watch.read(), StartsWith(shown));
  }
}

TEST(WatchSettings, TheFieldBlinksAndTheSecondsStartFromZero) {
  Watch watch;
  watch.enter("Time");
  watch.press("1");
  EXPECT_EQ(watch.glimpse(), "13:34:00");
  watch.wait(400ms);
  EXPECT_EQ(watch.glimpse(), "  :34:00");
  watch.press("2112");
  EXPECT_EQ(watch.rtc.time(), at("2026-12-21 13:36:00"));
}

TEST(WatchSettings, HoldingSw1Repeats) {
  Watch watch;
  watch.enter("Time");
  watch.press("2");
  watch.hold(Watch::kSw1);
  watch.wait(2100ms);
  watch.hold(0);
  watch.wait(100ms);
  EXPECT_EQ(watch.glimpse(), "12:46:00");
}

TEST(WatchSettings, OnlyRealDatesAreOfferedAndTheTimeOfDayRunsOn) {
  for (const auto& [years, last_day, weekday] : {std::tuple{0, "28", "Sun"}, {1, "29", "Tue"}}) {
    Watch watch("2027-01-31 08:00:00");
    const sim::Time set_at = watch.now();
    watch.enter("Date");
    watch.step(years);
    watch.press("2121");
    EXPECT_THAT(watch.glimpse(), StartsWith(" 1Feb"));
    watch.step(std::stoi(last_day) - 1);
    watch.press("21");
    watch.wait(1500ms);
    EXPECT_EQ(watch.read(), fmt::format("{}{}Feb", weekday, last_day));
    watch.run_until(set_at + 60s + 120ms);
    EXPECT_EQ(watch.rtc.time(), at(fmt::format("{}-02-{} 08:01:00", 2027 + years, last_day)));
  }
}

TEST(WatchSettings, ATimeOutChangesNothing) {
  for (const char* item : {"Time", "Date", "12/24", "Bright", "Summer", "Trim", "Align"}) {
    Watch watch("2026-07-01 15:00:00");
    const std::pair writes{watch.rtc.writes, watch.chip.eeprom.writes};
    watch.enter(item);
    watch.press("1");
    EXPECT_NEAR(sim::to_seconds(watch.fall_asleep()), 20, 0.3) << item;
    watch.press("1");
    EXPECT_THAT(watch.read(), StartsWith("15:00:")) << item;
    EXPECT_NEAR(watch.display.duty(), 0.017, 0.001);
    EXPECT_EQ(std::pair(watch.rtc.writes, watch.chip.eeprom.writes), writes);
  }
}

TEST(WatchSettings, TwelveHoursRunFromTwelveToEleven) {
  Watch watch;
  watch.enter("12/24");
  watch.press("12");
  for (const auto& [hour, shown] :
       {std::pair{0, "12:10"}, {9, " 9:10"}, {12, "12:10"}, {23, "11:10"}}) {
    watch.set_rtc(fmt::format("2026-12-21 {}:10:00", hour));
    watch.wait(300ms);
    EXPECT_THAT(watch.read(), StartsWith(shown));
  }
  watch.enter("Time");
  EXPECT_EQ(watch.read(), "11:10 pm");
  watch.press("1");
  EXPECT_EQ(watch.glimpse(), "12:10 am");
}

TEST(WatchSettings, InSummerTheRtcStillHoldsStandardTime) {
  Watch watch("2026-07-01 23:30:00");
  watch.enter("Summer");
  watch.press("12");
  watch.enter("Time");
  watch.press("22");
  EXPECT_EQ(watch.read(), "00:30:00");
  EXPECT_EQ(watch.rtc.time(), at("2026-07-01 23:30:00"));
}

TEST(WatchSettings, AcceptingTheDateInTheHourThatComesTwiceMovesNothing) {
  for (const std::string standard : {"2027-10-31 01:30:00", "2027-10-31 02:30:00"}) {
    Watch watch(standard);
    const sim::Time began = watch.now();
    watch.enter("Summer");
    watch.press("12");
    watch.enter("Date");
    watch.press("222");
    watch.run_until(began + 10500ms);
    EXPECT_EQ(watch.rtc.time(), at(standard) + 10);
  }
}

TEST(WatchSettings, TheTrimAddsItsSecondsEachWeekAndChangingItMovesNothing) {
  Watch watch("2026-12-21 12:00:00");
  const sim::Time began = watch.now();
  const int writes = watch.rtc.writes;
  const auto shown_after = [&](int weeks) {
    watch.run_until(began + weeks * 168h);
    watch.press("1");
    return watch.read();
  };
  watch.enter("Trim");
  watch.press("1112");
  EXPECT_EQ(shown_after(10), "12:00:30");
  watch.enter("Trim");
  watch.step(113);
  EXPECT_EQ(watch.read(), "-05 s/wk");
  watch.press("2");
  EXPECT_EQ(shown_after(11), "12:00:25");
  EXPECT_EQ(shown_after(20), "11:59:40");
  EXPECT_EQ(watch.rtc.writes, writes);

  watch.enter("Time");
  watch.press("22");
  EXPECT_EQ(watch.read(), "11:59:00");
  EXPECT_EQ(watch.rtc.time(), at("2027-05-10 11:59:00"));
}

TEST(WatchSettings, AligningPutsRightColumnsThatAreRotatedByAnyAmount) {
  for (int extra = 1; extra < 5; ++extra) {
    Watch watch;
    for (int edge = 0; edge < 56 * extra; ++edge) {  // As other firmware might have left it.
      const sim::Time at = watch.now() + 2us * edge + 2ms * (edge / 56);
      watch.display.drive(at, false, false, true);
      watch.display.drive(at + 1us, false, true, true);
    }
    watch.chip.run_until(watch.now() + 20ms);
    watch.press("12");
    watch.step(6);
    watch.press("2");
    for (int presses = 0; presses < 5 - extra; ++presses) {
      EXPECT_NE(watch.read(), "++++++++");
      watch.press("1");
    }
    EXPECT_EQ(watch.read(), "++++++++");
    watch.press("2");
    watch.fall_asleep();
    watch.press("1");
    EXPECT_THAT(watch.read(), StartsWith("12:3"));
  }
}

TEST(WatchSettings, ACutWhileSavingLeavesTheOldOrTheNew) {
  Watch first;
  const sim::Bytes before = first.chip.eeprom.bytes;
  std::set<std::string> seen;
  for (sim::Time cut = 20ms; cut < 110ms; cut += 3ms) {
    Watch watch("");
    watch.chip.eeprom.bytes = before;
    watch.set_rtc("2026-12-21 15:00:00");
    watch.wait(200ms);
    watch.press("21121");
    watch.hold(Watch::kSw2);
    watch.wait(cut);
    watch.chip.power_off(0x5A);

    Watch after("");
    after.chip.eeprom.bytes = watch.chip.eeprom.bytes;
    after.set_rtc("2026-12-21 15:00:00");
    after.wait(110ms);
    seen.insert(after.glimpse());
  }
  EXPECT_THAT(seen, testing::ElementsAre(" 3:00:00", "15:00:00"));
}

TEST(WatchSettings, TheFirstStoredFormatStillOpens) {
  Watch watch("");
  watch.chip.eeprom.load(kSourceDir / "tests/data/watch-eeprom-v1.bin");
  watch.set_rtc("2027-07-05 14:00:00");  // 28 weeks after its trim of +2 was chosen.
  watch.wait(110ms);
  EXPECT_EQ(watch.glimpse(), " 3:00:56");
  EXPECT_GT(watch.display.duty(), 0.022);
}

TEST(WatchSettings, AKitsEepromIsNotTakenForItsOwn) {
  Watch watch("");
  watch.chip.eeprom.load(kSourceDir / "tests/data/eeprom-v1.bin");
  watch.set_rtc("2027-07-05 14:00:00");
  watch.wait(110ms);
  EXPECT_EQ(watch.glimpse(), "14:00:00");
}

}  // namespace
}  // namespace test
