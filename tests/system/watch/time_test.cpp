// The watch's pages, and what it makes of its RTC.
#include <gmock/gmock.h>

#include "io/local_time.hpp"
#include "tests/support/effort.hpp"
#include "tests/support/watch.hpp"

namespace test {
namespace {

using namespace std::chrono_literals;
using testing::StartsWith;

TEST(WatchPages, EachPressOfSw1ShowsTheNext) {
  Watch watch("2028-02-29 09:05:00");
  for (const char* page : {"09:05:00", "Tue29Feb", " 0h00m00", "Cell 74%", "09:05:0"}) {
    watch.press("1");
    EXPECT_THAT(watch.read(), StartsWith(page));
  }
}

TEST(WatchPages, TheStopwatchRunsOnThroughSleepAResetAndSettingTheTime) {
  Watch watch;
  watch.press("1112");
  watch.wait(26h + 3min + 10s);
  watch.reset();
  watch.wait(200ms);
  watch.enter("Time");
  watch.press("1122");
  watch.press("112");
  const std::string stopped = watch.read();
  EXPECT_THAT(stopped, testing::MatchesRegex("26h03m1[123]"));
  watch.wait(1h);
  watch.press("111");
  EXPECT_EQ(watch.read(), stopped);
  watch.hold(Watch::kSw2);
  watch.wait(1s);
  watch.hold(0);
  watch.wait(2s);
  EXPECT_EQ(watch.read(), " 0h00m00");
}

TEST(WatchClock, AnRtcThatHasStoppedOrHoldsJunkAsksToBeSet) {
  for (const auto& [address, value] :
       {std::pair{0x0F, 0x80}, {0, 0x1A}, {2, 0x24}, {2, 0x53}, {4, 0x32}, {5, 0x00}, {6, 0xA0}}) {
    Watch watch;
    watch.rtc.registers[address] = value;
    watch.press("1");
    EXPECT_EQ(watch.read(), "Set time") << address;
  }
}

TEST(WatchClock, ANewWatchIsSetDateFirst) {
  Watch watch("");
  watch.wait(200ms);
  EXPECT_EQ(watch.read(), "Set time");
  watch.press(
      "2"
      "12"
      "112"
      "1112"
      "12"
      "112");
  EXPECT_EQ(watch.read(), "13:02:00");
  EXPECT_EQ(watch.rtc.time(), at("2027-03-04 13:02:00"));
  EXPECT_EQ(watch.rtc.registers[sim::Ds1337::kWeekday], 5);
}

TEST(WatchClock, Sw2SetsItFromAnyPageThatAsks) {
  Watch watch("");
  watch.wait(200ms);
  watch.press("112");
  EXPECT_EQ(watch.read(), " 1Jan 26");
}

/// The original firmware leaves the stop flag set, and the square wave on.
void set_as_the_original_would(Watch& watch) {
  watch.set_rtc("2026-12-21 15:34:00");
  watch.rtc.registers[sim::Ds1337::kStatus] = sim::Ds1337::kStopFlag;
}

TEST(WatchClock, ATimeSetByTheOriginalCarriesOverAFlashingButALaterStopIsSeen) {
  Watch watch("");
  set_as_the_original_would(watch);
  watch.reset();
  watch.rtc.fault = sim::I2cPart::Fault::kAbsent;  // The slide switch is still at the programmer.
  watch.fall_asleep();
  watch.rtc.fault = sim::I2cPart::Fault::kNone;
  watch.press("1");
  EXPECT_THAT(watch.read(), StartsWith("15:34:0"));

  set_as_the_original_would(watch);
  watch.reset();
  watch.wait(200ms);
  EXPECT_EQ(watch.read(), "Set time");
}

TEST(WatchClock, JunkThatLooksLikeATimeIsNotTrustedAfterANewCell) {
  Watch watch("");
  set_as_the_original_would(watch);
  for (int start = 0; start < 2; ++start) {
    watch.wait(300ms);
    EXPECT_EQ(watch.read(), "Set time");
    watch.reset();
  }
}

TEST(WatchClock, ReadsAnRtcInItsTwelveHourForm) {
  Watch watch;
  watch.press("1");
  for (const auto& [hours, shown] :
       {std::pair{0x52, "00:"}, {0x49, "09:"}, {0x72, "12:"}, {0x71, "23:"}}) {
    watch.rtc.registers[sim::Ds1337::kHours] = hours;
    watch.wait(300ms);
    EXPECT_THAT(watch.read(), StartsWith(shown));
  }
}

TEST(WatchClock, AnAbsentOrStuckRtcGetsARecoveryThenAMessageThenSleep) {
  using enum sim::I2cPart::Fault;
  for (const auto& [fault, message] :
       {std::pair{kAbsent, "No clock"}, {kHoldsSda, "Bus held"}, {kHoldsScl, "Bus held"}}) {
    Watch watch;
    watch.rtc.fault = fault;
    watch.press("1");
    EXPECT_EQ(watch.read(), message);
    EXPECT_LT(watch.fall_asleep(), 5s);
    watch.rtc.fault = kNone;
    watch.press("1");
    EXPECT_THAT(watch.read(), StartsWith("12:34:5"));
  }
}

TEST(WatchClock, AResetInMidReadLeavesSdaHeldAndTheBusIsRecovered) {
  Watch watch;
  watch.press("1");
  while (watch.rtc.sda() || (watch.chip.drive().low & 1) != 0) watch.wait(1us);
  watch.wait(60us);  // Past the acknowledgement of the address, and on to the answer.
  while (watch.rtc.sda() || (watch.chip.drive().low & 1) != 0) watch.wait(1us);
  watch.reset();
  watch.wait(10ms);
  ASSERT_FALSE(watch.rtc.sda());
  watch.wait(90ms);
  EXPECT_EQ(watch.glimpse(), "12:34:50");
}

struct WatchRule {
  int presses;
  const char* zone;
};

class WatchSummer : public testing::TestWithParam<WatchRule> {};

TEST_P(WatchSummer, BothChangesAgreeWithTheCLibrary) {
  Watch watch;
  watch.enter("Summer");
  watch.step(GetParam().presses);
  watch.press("2");
  setenv("TZ", GetParam().zone, 1);
  const long standard = io::local_time(at("2026-01-01 00:00:00")).tm_gmtoff;
  int changes = 0;
  for (int year = 2000; year <= 2099; year += effort(9, 1)) {
    const std::time_t new_year = at(fmt::format("{}-01-01 00:00:00", year));
    for (std::time_t hour = new_year; hour < new_year + 364 * 86'400; hour += 3600) {
      if (io::local_time(hour).tm_isdst == io::local_time(hour - 1).tm_isdst) continue;
      ++changes;
      for (const std::time_t time : {hour - 1, hour}) {
        watch.reset();
        watch.rtc.set(watch.now(), time + standard);
        watch.wait(110ms);
        const std::tm local = io::local_time(time);
        ASSERT_EQ(watch.glimpse(),
                  fmt::format("{:02}:{:02}:{:02}", local.tm_hour, local.tm_min, local.tm_sec))
            << year;
      }
    }
  }
  EXPECT_EQ(changes, effort(24, 200));
}

INSTANTIATE_TEST_SUITE_P(Rules, WatchSummer,
                         testing::Values(WatchRule{1, "CET-1CEST,M3.5.0,M10.5.0/3"},
                                         WatchRule{2, "EST5EDT,M3.2.0,M11.1.0"},
                                         WatchRule{3, "WET0WEST,M3.5.0/1,M10.5.0"},
                                         WatchRule{4, "EET-2EEST,M3.5.0/3,M10.5.0/4"}));

}  // namespace
}  // namespace test
