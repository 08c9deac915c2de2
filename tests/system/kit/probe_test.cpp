#include <gmock/gmock.h>

#include "tests/support/kit.hpp"

namespace test {
namespace {

TEST(Probe, EachLedBlinksItsNumberForTheBuildOption) {
  for (const std::string_view drives : {sim::kAssumedDrives, kShuffledDrives}) {
    const auto blinks = count_blinks(image("probe.hex"), sim::Wiring::parse(drives));
    std::string seen;
    for (const int count : blinks) seen += (seen.empty() ? "" : ",") + std::to_string(count);
    EXPECT_EQ(seen, drives);
  }
}

TEST(Probe, LetsGoOfAPinThatSomethingElseDrives) {
  Kit kit({}, image("probe.hex"));
  kit.play(Waveform().rest(17s));  // Through the six blinks of "PB2 low", which is 1,200 tries.
  EXPECT_GT(kit.contention(), Time{});
  EXPECT_LT(kit.contention(), 1200 * 2us);
}

}  // namespace
}  // namespace test
