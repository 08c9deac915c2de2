#include <gmock/gmock.h>

#include "tests/support/measures.hpp"

namespace test {
namespace {

using Send = std::function<void(const std::vector<uint16_t>&)>;

void expect_published_commands(Kit& kit, const Send& send) {
  const auto after = [&](uint16_t command) {
    send({command});
    return kit.lit();
  };
  EXPECT_EQ(after(kDirect), 0x00);
  EXPECT_EQ(after(kAllOn), 0xFF);
  EXPECT_EQ(after(0b0001'1000'0000'0100), 0xEF);  // The maker's example.
  EXPECT_EQ(after(kAllOff), 0x00);
  EXPECT_EQ(after(word(2, 0, 7)), 0x80);
  EXPECT_EQ(after(set_leds(0x35)), 0x35);
  EXPECT_EQ(after(word(9, 0, 1)), 0xC6);
}

/// Whether the board is the shuffled one, and its clock error.
class Commands : public testing::TestWithParam<std::tuple<bool, double>> {};
INSTANTIATE_TEST_SUITE_P(BoardAndClock, Commands,
                         testing::Combine(testing::Bool(), testing::ValuesIn(kClockErrors)));

TEST_P(Commands, EachWorksForEveryAcceptedShape) {
  for (const Shape& shape : accepted_shapes()) {
    SCOPED_TRACE(shape.describe());
    Kit kit = std::apply(kit_wired, GetParam());
    kit.import(message({0x01, 0xC6}));
    expect_published_commands(kit, [&](const auto& words) { kit.obey(words, shape); });
  }
}

TEST_P(Commands, EachWorksFromAUart) {
  Kit kit = std::apply(kit_wired, GetParam());
  kit.import(message({0x01, 0xC6}));
  expect_published_commands(kit, [&](const auto& words) {
    kit.play(serial(uart_packets(words), {.baud = 19200}).rest(3ms));
  });
}

TEST_P(Commands, ThousandsBackToBackLoseNone) {
  for (const Shape& shape :
       {Shape{}, Shape{200, 50, 25, 75, 75, 25, 0.1}, Shape{75, 25, 25, 25, 50, 25, 0.1},
        Shape{417, 104, 52, 469, 156, 365}}) {
    Kit kit = std::apply(kit_wired, GetParam());
    const int count = shape.zero_low == 25 && !std::get<bool>(GetParam()) ? 10000 : 1000;
    EXPECT_EQ(measure::commands_shown(kit, shape, count), count) << shape.describe();
  }
}

TEST_P(Commands, TheReceiverJoinsMidPacket) {
  // Powering up at each point of a stream of 3.7 ms packets.
  for (Time offset{}; offset < 3700us; offset += 170us) {
    Kit kit = std::apply(kit_wired, GetParam());
    kit.chip().power_off();
    std::vector<uint16_t> words(24, word(2, 0, 5));
    words.push_back(kDirect);
    kit.send(packets(words));
    kit.run_for(offset);
    kit.chip().power_on();
    kit.run_until(kit.script_end() + 3ms);
    EXPECT_EQ(kit.lit(), 0x20);
  }
}

TEST(Command, ThatIsUnknownOutOfRangeOrForAnotherBoardChangesNothing) {
  std::vector<uint16_t> words{word(2, 0, 8), word(3, 0, 8),   word(3, 0, 255), set_leds(0, 1),
                              word(8, 0, 4), word(9, 0, 128), word(5, 2, 9),   word(6, 0, 0),
                              word(6, 0, 9), 0xFFFF,          0xF7FF};
  for (int id = 11; id < 32; ++id) words.push_back(word(id, 0, 1));

  Kit shown;
  shown.obey({kDirect, set_leds(0x5A)});
  shown.send(packets(words));
  EXPECT_EQ(shown.watch(200ms), Bytes{0x5A});

  Kit sweeping;
  sweeping.obey(words);
  EXPECT_GT(sweeping.watch(1s).size(), 8);
}

TEST(Command, TakesOverASweepStartingFromDark) {
  Kit kit;
  kit.run_for(250ms);
  kit.obey({word(2, 0, 7)});
  kit.run_for(500ms);
  EXPECT_EQ(kit.watch(2s), Bytes{0x80});
}

TEST(Command, ForAFramePastTheEndShowsDark) {
  Kit kit;
  kit.obey({kDirect, kAllOn, word(9, 0, 0)});
  EXPECT_EQ(kit.lit(), 0);
  kit.import(message({0xFF, 0xFF}));
  EXPECT_EQ(kit.stored_frames(3), (Bytes{0xFF, 0xFF, 0}));
}

TEST(Command, ForAFrameWaitsForTheEepromAndGivesWayToLaterCommands) {
  for (const auto& [later, lit] : {std::pair{word(3, 0, 0), 0x0E}, {word(7, 0, 0), 0x00}}) {
    Kit kit;
    kit.import(message({0x0F}));
    kit.bursts({2, 2});
    for (const int writes = kit.chip().eeprom.writes; kit.chip().eeprom.writes == writes;) {
      kit.run_for(100us);
    }
    kit.obey({word(9, 0, 0), later}, {75, 25, 25, 25, 50, 25});  // Both come within that write.
    kit.run_for(500ms);
    EXPECT_EQ(kit.lit(), lit);
  }
}

TEST(Command, IsNotMadeOfTheHalvesOnEachSideOfALowTooLongToTime) {
  const auto zeros = [](int count) {
    Waveform pulses;
    while (count-- > 0) pulses.hold(false, 1ms).rest(10ms);
    return pulses;
  };
  Kit kit;
  kit.obey({kDirect, kAllOn});
  kit.send(Waveform().rest(60ms).hold(false, 5ms).rest(10ms).append(zeros(8)));
  kit.play(Waveform().hold(false, 50ms).rest(8ms).append(zeros(8)).rest(60ms));
  EXPECT_EQ(kit.lit(), 0xFF);
}

TEST(Command, SetsTheBrightnessUntilTheStoredModeResumes) {
  Kit kit;
  kit.obey({kDirect, kAllOn, word(6, 0, 6)});
  kit.run_for(2ms);
  EXPECT_NEAR(kit.total_light(), 8 * 0.52, 0.1);
  kit.obey({word(7, 0, 0)});
  EXPECT_THAT(kit.watch(2s, 2ms), testing::IsSupersetOf({0x01, 0x80}));
  kit.obey({kAllOn});
  EXPECT_LT(kit.total_light(), 4) << "the style is Incandescent again";
}

TEST(Command, PlaysTheUserPatternUntilTheNext) {
  Kit kit;
  kit.import(message({0x0F, 0xF0}));
  kit.obey({kDirect, word(10, 0, 0)});
  kit.run_for(2ms);
  EXPECT_EQ(kit.watch(100ms), (Bytes{0x0F, 0xF0, 0x0F}));
  kit.obey({word(2, 0, 0)});
  EXPECT_EQ(kit.watch(100ms), Bytes{0x01});
}

TEST(Command, NeverWritesEeprom) {
  Kit kit;
  for (int id = 0; id < 16; ++id) kit.obey({word(id, 0, 1), word(id, 1, 3)});
  kit.run_for(5s);
  EXPECT_EQ(kit.chip().eeprom.writes, 0);
}

TEST(Command, CountsLedsFromOneInTheBuildWithThatOption) {
  Kit kit({.wiring = sim::Wiring::parse("2,1,10,7,8,3,9,4")}, image("from-one/sweeper.hex"));
  kit.obey({kDirect, word(2, 0, 0), word(2, 0, 1), word(2, 0, 8), word(2, 0, 9)});
  EXPECT_EQ(kit.lit(), 0x81);
}

}  // namespace
}  // namespace test
