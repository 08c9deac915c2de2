#include "portable/calendar/calendar.hpp"

#include <gtest/gtest.h>

#include <ctime>
#include <tuple>

#include "portable/calendar/zone.hpp"

namespace test {
namespace {

constexpr std::time_t kYear2000 = 946'684'800;
constexpr std::time_t kYear2100 = 4'102'444'800;

TEST(Calendar, AgreesWithTheCLibraryForEveryDayFrom2000To2099) {
  for (std::time_t day = kYear2000; day < kYear2100; day += 86'400) {
    for (const std::time_t time : {day, day + day / 86'400 * 7919 % 86'400, day + 86'399}) {
      std::tm parts{};
      gmtime_r(&time, &parts);
      const portable::Moment moment = portable::moment_of(time - kYear2000);
      ASSERT_EQ((std::array<int, 7>{moment.year, moment.month, moment.day, moment.hour,
                                    moment.minute, moment.second, portable::weekday_of(moment)}),
                (std::array{parts.tm_year - 100, parts.tm_mon + 1, parts.tm_mday, parts.tm_hour,
                            parts.tm_min, parts.tm_sec, parts.tm_wday}));
      ASSERT_TRUE(portable::is_real(moment));
      ASSERT_EQ(portable::seconds_of(moment), time - kYear2000);
    }
  }
}

TEST(Calendar, OnlyRealDatesAndTimesAreReal) {
  int days = 0;
  for (uint8_t year = 0; year <= 101; ++year) {
    for (uint8_t month = 0; month <= 13; ++month) {
      for (uint8_t day = 0; day <= 32; ++day)
        days += portable::is_real({year, month, day, 0, 0, 0});
    }
  }
  EXPECT_EQ(days, (kYear2100 - kYear2000) / 86'400);
  EXPECT_FALSE(portable::is_real({26, 1, 1, 24, 0, 0}));
  EXPECT_FALSE(portable::is_real({26, 1, 1, 0, 60, 0}));
  EXPECT_FALSE(portable::is_real({26, 1, 1, 0, 0, 60}));
}

TEST(Calendar, NamesMonthsAndWeekdaysAsTheCLibraryDoes) {
  for (std::time_t time = kYear2000; time < kYear2000 + 366 * 86'400; time += 86'400) {
    std::tm parts{};
    std::array<char, 8> names{};
    strftime(names.data(), names.size(), "%a%b", gmtime_r(&time, &parts));
    EXPECT_EQ(std::string(portable::weekday_name(parts.tm_wday), 3) +
                  std::string(portable::month_name(parts.tm_mon + 1), 3),
              names.data());
  }
}

TEST(Calendar, ATimeWestOfGreenwichNeverFallsBefore2000) {
  EXPECT_EQ(portable::local_from_utc({-300, {}}, 3600), 0);
}

TEST(Calendar, ATimeThatIsSkippedOrComesTwiceCanStillBeSet) {
  const portable::Summer central_europe{60, {4, 0, -7, 120}, {11, 0, -7, 120}};
  const auto shown = [&](const portable::Moment& wanted) {
    const portable::Seconds standard = standard_from_local(central_europe, seconds_of(wanted), 0);
    return portable::moment_of(local_from_standard(central_europe, standard)).hour;
  };
  EXPECT_EQ(shown({27, 3, 28, 1, 30, 0}), 1);
  EXPECT_EQ(shown({27, 3, 28, 2, 30, 0}), 3);
  EXPECT_EQ(shown({27, 3, 28, 3, 30, 0}), 3);
  for (const uint8_t hour : {1, 2, 3}) EXPECT_EQ(shown({27, 10, 31, hour, 30, 0}), hour);
}

}  // namespace
}  // namespace test
