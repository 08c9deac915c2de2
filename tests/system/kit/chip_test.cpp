#include <gmock/gmock.h>

#include "tests/support/fair_clock.hpp"
#include "tests/support/kit.hpp"
#include "tests/support/scratch.hpp"

namespace test {
namespace {

TEST(Firmware, HexAndElfHoldTheSameProgram) {
  EXPECT_EQ(image("sweeper.hex").flash, image("sweeper.elf").flash);
}

TEST(Firmware, SweepsOnABlankBoard) {
  Kit kit;
  Bytes single;
  std::ranges::copy_if(kit.watch(1300ms, 2048us), std::back_inserter(single),
                       [](uint8_t state) { return std::has_single_bit(state); });
  single.erase(std::unique(single.begin(), single.end()), single.end());
  single.resize(14);
  EXPECT_THAT(single, testing::ElementsAre(1, 2, 4, 8, 16, 32, 64, 128, 64, 32, 16, 8, 4, 2));
}

TEST(Firmware, RunsAtFullSpeedOnFactoryFuses) {
  Kit kit({.chip = {.divide_by_8 = true}});
  kit.import(message({0x55, 0xAA}), {.baud = 57600});
  EXPECT_EQ(kit.stored_frames(2), (Bytes{0x55, 0xAA}));
}

TEST(Firmware, RunsInTheStockSimavrProgram) {
  // With no way to see its pins, we can tell that it neither crashes nor trips its watchdog.
  const Outcome outcome = run_by_fair_clock(
      Scratch(), "stdbuf -o0 simavr -v -v -v -m attiny85 -f 8000000 " +
                     (image_folder() / "sweeper.hex").string() + " 2>&1 & sleep 2; kill $!");
  EXPECT_EQ(outcome.status, 0) << "it ended by itself";
  EXPECT_THAT(outcome.out, testing::HasSubstr("WATCHDOG: enabled"));
  EXPECT_THAT(outcome.out, testing::Not(testing::ContainsRegex("watchdog_timer|timer fired|CORE")));
}

}  // namespace
}  // namespace test
