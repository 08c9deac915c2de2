#include "tests/support/fair_clock.hpp"

#include <gmock/gmock.h>

#include <thread>

namespace test {
namespace {

using namespace std::chrono_literals;

TEST(FairClock, WorkTakesNoTimeSoItEndsBeforeAShortSleep) {
  const Outcome outcome = run_by_fair_clock(Scratch(), R"(
      (sleep 0.02; echo slept) &
      i=0; while [ $i -lt 100000 ]; do i=$((i + 1)); done; echo worked; wait)");
  EXPECT_EQ(outcome.out, "worked\nslept\n") << outcome.err;
}

TEST(FairClock, ASleepLastsItsTicksHoweverLongTheyTake) {
  const Scratch scratch;
  int ticks_asleep = 0;
  run_by_fair_clock(scratch, ": >asleep; sleep 0.05; rm asleep", [&](auto /*now*/) {
    ticks_asleep += std::filesystem::exists(scratch / "asleep") ? 1 : 0;
    std::this_thread::sleep_for(4ms);
  });
  EXPECT_GE(ticks_asleep, 50);
}

}  // namespace
}  // namespace test
