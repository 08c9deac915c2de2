#include <gtest/gtest.h>

#include "tests/support/effort.hpp"
#include "tests/support/kit.hpp"

namespace test {
namespace {

// The firmware's longest timer wraps in about 2 s, and a journal's sequence number in 256 saves.
TEST(Soak, AnHourOfMixedUseLeavesEverythingWorkingAndTheStackClear) {
  std::mt19937 random(1);
  Kit kit({.chip = {.clock_error = -0.05}, .button_resets = false});
  const auto shapes = accepted_shapes();
  while (kit.now() < effort(3min, 60min)) {
    const Bytes frames = random_bytes(1 + random() % 128, random());
    kit.import(message(frames, random()), {.baud = 9600.0 * (1 + random() % 12)}, 4);
    kit.run_for(us(random() % 700'000));
    kit.key(std::array{1, 7, 13, 32, 33}[random() % 5], 2);
    kit.run_for(random() % 2 == 0 ? 2200ms : 100ms);

    const uint8_t states = random();
    kit.obey({kSparkle, word(5, 1, states), kDirect, set_leds(states)},
             shapes[random() % shapes.size()]);
    ASSERT_EQ(kit.lit(), states) << sim::to_seconds(kit.now());
    kit.play(
        serial(random_bytes(200, random()), {.baud = 300.0 * (30 + random() % 800)}).rest(100ms));
    ASSERT_EQ(kit.stored_frames(frames.size()), frames) << sim::to_seconds(kit.now());

    if (random() % 4 != 0) continue;
    kit.bursts({2, 1, 4, 1});
    kit.set_level(0.4);
    kit.connect({});
    kit.bursts({2});
  }
  const size_t spare = 512 - image("sweeper.elf").static_ram_bytes - kit.chip().usage.stack_bytes;
  std::cout << spare << " bytes spare, " << kit.chip().eeprom.writes << " writes\n";
  EXPECT_GE(spare, 24);
}

}  // namespace
}  // namespace test
