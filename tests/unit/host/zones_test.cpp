#include "host/marquee/zones.hpp"

#include <gmock/gmock.h>

#include <map>
#include <set>

#include "tests/support/scratch.hpp"

namespace test {
namespace {

using host::marquee::find_zone;

constexpr std::time_t kZonesFrom = 1'798'761'600;  // 2027.
constexpr std::time_t kZonesUntil = 4'102'358'400;

long library_offset(std::time_t time) {
  std::tm parts{};
  return localtime_r(&time, &parts)->tm_gmtoff;
}

void use_zone(const std::string& name) {
  setenv("TZ", name.c_str(), 1);
  tzset();
}

/// The C library's offset at the start, and on both sides of every change that it makes by this
/// rule.
std::map<std::time_t, long> offsets_by(const std::string& rule) {
  constexpr std::time_t kStride = 20 * 86'400;
  use_zone(rule);
  std::map<std::time_t, long> offsets{{kZonesFrom, library_offset(kZonesFrom)}};
  for (std::time_t from = kZonesFrom; from + kStride < kZonesUntil; from += kStride) {
    std::time_t before = from;
    std::time_t after = from + kStride;
    if (library_offset(before) == library_offset(after)) continue;
    while (after - before > 1) {
      const std::time_t middle = (before + after) / 2;
      (library_offset(middle) == library_offset(from) ? before : after) = middle;
    }
    for (const std::time_t time : {before, after}) offsets[time] = library_offset(time);
  }
  return offsets;
}

void expect_agreement(const host::marquee::NamedZone& found,
                      const std::map<std::time_t, long>& offsets) {
  for (const auto& [time, offset] : offsets) {
    const portable::Seconds utc = host::marquee::seconds_since_2000(time);
    ASSERT_EQ(local_from_utc(found.zone, utc), utc + offset) << found.name << " at " << time;
    ASSERT_EQ(utc_from_local(found.zone, utc + offset, utc), utc) << found.name;
  }
}

TEST(Zones, EveryZoneWhoseRuleIsCurrentAgreesWithTheCLibraryAtEachChangeUpTo2099) {
  const std::filesystem::path folder = "/usr/share/zoneinfo";
  std::map<std::string, std::map<std::time_t, long>> by_rule;
  std::set<std::string> irregular;
  int regular = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    const std::string name = entry.path().lexically_relative(folder);
    if (std::isupper(name[0]) == 0 || !entry.is_regular_file() || name == "SECURITY") continue;
    const host::marquee::NamedZone found = find_zone(name);
    if (!by_rule.contains(found.rule)) by_rule[found.rule] = offsets_by(found.rule);
    expect_agreement(found, by_rule[found.rule]);

    use_zone(name);
    const auto same_by_name = [](const auto& point) {
      return library_offset(point.first) == point.second;
    };
    if (std::ranges::all_of(by_rule[found.rule], same_by_name)) {
      ++regular;
    } else {
      irregular.insert(name);
    }
  }
  EXPECT_GT(regular, 400);
  EXPECT_LT(irregular.size(), 10) << testing::PrintToString(irregular);
}

TEST(Zones, EveryFormOfRuleAgreesWithTheCLibrary) {
  for (const char* rule :
       {"AAA0BBB,300,M3.5.0", "AAA-3:30BBB,J79/24,J263/24", "AAA5BBB3,59,300/1:30",
        "<-02>2<-01>,M3.5.0/-1,M12.5.6/-30", "AAA-10:30BBB-11,M10.1.0,M4.1.0"}) {
    expect_agreement(find_zone(rule), offsets_by(rule));
  }
}

TEST(Zones, AMistypedZoneIsRefusedWithAHint) {
  for (const char* name : {"Europe/Sofa", "Europe", "EET-2EEST", "EET-2EEST,M3.5.0",
                           "EET-2EEST,M13.5.0,M10.5.0", "EET-25", "+2", "zone.tab", "EET-2 "}) {
    EXPECT_THAT(error_from([&] { find_zone(name); }), testing::HasSubstr("there is no time zone"))
        << name;
  }
  EXPECT_THAT(error_from([] { find_zone("new york"); }), testing::HasSubstr("America/New_York?"));
}

TEST(Zones, ThePcsOwnZoneIsUsedAndOneThatNoRuleFitsIsFoundOut) {
  setenv("TZ", ":Europe/Sofia", 1);
  EXPECT_EQ(find_zone("").rule, "EET-2EEST,M3.5.0/3,M10.5.0/4");
  EXPECT_FALSE(first_departure(find_zone(""), kZonesFrom));
  EXPECT_STREQ(std::getenv("TZ"), ":Europe/Sofia");

  constexpr std::time_t kYear2010 = 1'262'304'000;  // Moscow still had summer time.
  EXPECT_TRUE(first_departure(find_zone("Europe/Moscow"), kYear2010 + 200 * 86'400));
}

}  // namespace
}  // namespace test
