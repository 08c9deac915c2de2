#include "host/progress/progress.hpp"

#include <gtest/gtest.h>

namespace test {
namespace {

TEST(Progress, TheLatestReportCounts) {
  for (const auto& [text, level] : {std::pair{"file 3 of 17.", 45},
                                    {"[3/17] Building", 45},
                                    {"[  3/ 17]", 45},
                                    {"[ 42%] Linking", 107},
                                    {"12.5 % done", 32},
                                    {"1,000 of 4,000", 64},
                                    {"\x1b[32m100\x1b[0m%", 255},
                                    {"10%\r20%\rnearly\n", 51},
                                    {"[1/2] at 0%", 0},
                                    {"20% and then 18 of 17", 51}}) {
    EXPECT_EQ(host::latest_progress(text), level) << text;
  }
}

TEST(Progress, OtherNumbersAreNotReports) {
  for (const char* text : {"", "3/17/2026", "0 of 0", "1042%", "150%", "-O3 of it", "%"}) {
    EXPECT_EQ(host::latest_progress(text), std::nullopt) << text;
  }
}

}  // namespace
}  // namespace test
