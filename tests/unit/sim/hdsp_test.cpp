#include "sim/parts/hdsp.hpp"

#include <gmock/gmock.h>

#include "tests/support/scratch.hpp"

namespace test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;

struct ClockedHdsp {
  explicit ClockedHdsp(double threshold) : display({.threshold = threshold}) {
    display.on_flash = [this](const sim::Hdsp::Flash& flash) { flashes.push_back(flash); };
    display.drive({}, false, true, true);
  }

  void bursts(int count, sim::Time gap, int bits = 56, sim::Time half = 600ns) {
    for (int i = 0; i < count * bits; ++i) {
      display.drive(now += half, i % 2 == 0, true, true);
      display.drive(now += half, i % 2 == 0, false, true);
      if (i % bits == bits - 1) display.run_until(now += gap);
    }
  }

  std::vector<int> columns() const {
    std::vector<int> all;
    all.reserve(flashes.size());
    for (const auto& flash : flashes) all.push_back(flash.column);
    return all;
  }

  sim::Hdsp display;
  sim::Time now = 6ms;
  std::vector<sim::Hdsp::Flash> flashes;
};

TEST(Hdsp, TheLightLastsAsTheResetThresholdSays) {
  for (const auto& [threshold, microseconds] : {std::pair{0.3, 36}, {0.5, 69}, {0.7, 120}}) {
    ClockedHdsp rig(threshold);
    rig.bursts(6, 2ms);
    EXPECT_THAT(rig.columns(), ElementsAre(1, 2, 3, 4, 5, 1));
    EXPECT_NEAR(sim::to_seconds(rig.flashes[0].length) * 1e6, microseconds, 0.5);
  }
}

TEST(Hdsp, HurryingDarkensFramesThenDimsColumnsThenSmears) {
  ClockedHdsp rig(0.7);
  rig.bursts(11, 150us);
  EXPECT_THAT(rig.columns(), ElementsAre(1, 2, 3, 4, 5, 0, 0, 0, 0, 0, 1));
  EXPECT_LT(rig.flashes[1].length, 0.8 * rig.flashes[0].length);
  EXPECT_FALSE(rig.flashes.back().smeared);
  rig.bursts(2, 20us);
  EXPECT_TRUE(rig.flashes[11].smeared);
}

TEST(Hdsp, AWrongCountOfBitsHealsWithinSevenBursts) {
  for (int extra = 1; extra < 56; ++extra) {
    ClockedHdsp rig(0.5);
    rig.bursts(1, 2ms, extra);
    rig.bursts(8, 2ms);
    EXPECT_EQ(rig.flashes.size(), 8);
    EXPECT_EQ(rig.flashes.back().dots, 0xAAAAAAAAAAAAAA);
    EXPECT_FALSE(rig.flashes.back().smeared) << extra;
  }
}

TEST(Hdsp, IsDarkUntilTheBoostHasStartedAndRefusesAFastClock) {
  ClockedHdsp rig(0.5);
  rig.now = 2ms;
  rig.bursts(3, 2ms);
  EXPECT_THAT(rig.columns(), ElementsAre(0, 0, 3));
  EXPECT_THAT(error_from([&] { rig.bursts(1, 2ms, 56, 450ns); }),
              testing::HasSubstr("clock period"));
}

}  // namespace
}  // namespace test
