// The watch over many glances.
#include <gtest/gtest.h>

#include "tests/support/sampling.hpp"
#include "tests/support/watch.hpp"

namespace test {
namespace {

using namespace std::chrono_literals;

/// Presses SW1, and says whether the time was shown and the watch then went back to sleep.
bool glance(Watch& watch) {
  watch.press("1");
  const bool shown = watch.read()[2] == ':';
  return watch.fall_asleep() < 5200ms && shown;
}

class WatchSoak : public testing::TestWithParam<int> {
 protected:
  static constexpr int kDefault = 4;

  /// A watch that has the brightness stored, and has been given a new cell.
  void SetUp() override {
    if (GetParam() != kDefault) {
      Watch before;
      before.choose_brightness(GetParam());
      before.wait(200ms);
      watch.chip.eeprom.bytes = before.chip.eeprom.bytes;
    }
    watch.set_rtc("2026-12-21 12:00:00");
    watch.fall_asleep();
  }

  Watch watch{""};
};
INSTANTIATE_TEST_SUITE_P(Brightness, WatchSoak, testing::Range(1, 6),
                         testing::PrintToStringParamName());

// At the default brightness a frame is exactly two laps of the timer, so it keeps its phase for the
// whole of a glance. Each glance shifts that phase a little.
TEST_P(WatchSoak, SleepsAfterEveryGlance) {
  for (int count = 1; count <= effort(GetParam() == kDefault ? 45 : 2, 300); ++count) {
    watch.run_until(6s * count);
    ASSERT_TRUE(glance(watch)) << "glance " << count;
  }
}

// A spike on the button wakes the chip for a moment, in which its timer runs on.
TEST_P(WatchSoak, SleepsWhateverTheTimersPhaseAtWaking) {
  constexpr int kCyclesInATick = 64;
  for (const double phase : search({{0, 256, 1}}, 2, GetParam())) {
    for (int spikes = 0; watch.chip.core()->cycle() / kCyclesInATick % 256 != phase; ++spikes) {
      ASSERT_LT(spikes, 5000);
      watch.hold(Watch::kSw1);
      watch.hold(0);
      watch.wait(1ms);
    }
    ASSERT_TRUE(glance(watch)) << "phase " << phase;
  }
}

}  // namespace
}  // namespace test
