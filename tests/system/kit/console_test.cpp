// Settings over the wire, and answers, with senders and a reader written from the manual.
#include <gmock/gmock.h>

#include "tests/support/effort.hpp"
#include "tests/support/kit.hpp"

namespace test {
namespace {

using namespace place;

constexpr int kChoicesAt = 232;
constexpr int kUnsavedAt = 247;
constexpr int kMarkAt = 248;

Bytes ask_for(Kit& kit, int first, int count, int board = 0) {
  Bytes bytes;
  for (int i = 0; i < count; ++i) bytes.push_back(kit.ask(first + i, board).value());
  return bytes;
}

TEST(Settings, StoreWhatClicksWould) {
  Kit clicked;
  for (const std::vector<int>& bursts : {std::vector{1, 1, 3, 3}, {5, 2}, {6, 3}, {7, 2}, {2, 1}}) {
    clicked.bursts(bursts);
    clicked.run_for(2200ms);
  }
  Kit told;
  told.configure({{kPattern, 2},
                  {kDimming, 5},
                  {kPosition, 2},
                  {kLastBoard, 3},
                  {kSpeed, 2},
                  {kMode, 1},
                  {kView, 1}});
  for (Kit* kit : {&clicked, &told}) {
    kit->power_cycle();
    kit->bursts({2});
    EXPECT_EQ(ask_for(*kit, kChoicesAt, 9, 2), (Bytes{2, 2, 0, 1, 5, 2, 3, 2, 0}));
  }
}

TEST(Settings, LeaveTheOthersAsTheyAreAndShowAtTheResume) {
  for (const double error : kClockErrors) {
    Kit kit(error);
    kit.import(message({0x01}));
    kit.configure({{kDimming, 2}});
    kit.configure({{kStyle, 1}});
    kit.run_for(5ms);
    EXPECT_NEAR(kit.light()[0], 0.52, 0.02);
  }
}

TEST(Settings, AreStoredByADarkDisplayBeforeItPowersDown) {
  Kit kit;
  kit.configure({{kMode, 2}});
  kit.run_for(1s);
  ASSERT_TRUE(kit.chip().powered_down());
  kit.obey(settings_words({{kMode, 0}}));
  kit.run_for(200ms);
  kit.power_cycle();
  EXPECT_GT(kit.watch(1s).size(), 8);
}

TEST(Settings, ThatAreStoredAlreadyWriteNothingHoweverOftenTheyCome) {
  Kit kit;
  kit.configure({{kStyle, 1}});
  const int writes = kit.chip().eeprom.writes;
  for (int i = 0; i < 20; ++i) kit.configure({{kStyle, 1}});
  EXPECT_EQ(kit.chip().eeprom.writes, writes);
}

// The record's sequence number wraps at 256.
TEST(Settings, TheThreeHundredthIsStoredAsTheFirstWas) {
  Kit kit;
  for (int i = 1; i <= 300; ++i) {
    kit.configure({{kSpeed, i % 8}, {kView, i % 6}});
    if (i % 20 != 17) continue;
    kit.power_cycle();
    ASSERT_EQ(kit.ask(kChoicesAt + kSpeed), i % 8) << i;
    ASSERT_EQ(kit.ask(kChoicesAt + kView), i % 6) << i;
  }
}

TEST(Settings, WithAnyBitWrongOrPacketMissingOrForAnotherBoardWriteNothing) {
  const std::vector<uint16_t> whole = settings_words({{kStyle, 1}});
  Kit kit;
  for (size_t packet = 0; packet < whole.size(); ++packet) {
    for (int bit = 0; bit <= 8; ++bit) {
      std::vector<uint16_t> words = whole;
      words[packet] ^= 1 << bit;
      kit.obey(words);
    }
    std::vector<uint16_t> words = whole;
    words.erase(words.begin() + packet);
    kit.obey(words);
  }
  kit.obey(settings_words({{kStyle, 1}}, 0xFE));
  kit.run_for(3s);
  EXPECT_EQ(kit.chip().eeprom.writes, 0);
  kit.configure({{kStyle, 1}});
  EXPECT_GT(kit.chip().eeprom.writes, 0);
}

TEST(Settings, AreNotMadeByRandomPackets) {
  std::mt19937 random(1);
  Kit kit;
  for (int block = 0; block < effort(4, 400); ++block) {
    std::vector<uint16_t> words(1000);
    for (uint16_t& each : words) each = word(12, random() % 17 == 0 ? 1 : 0, random() % 256);
    for (int i = 0; i < 100; ++i) words[random() % words.size()] = random() % 0x8000;
    kit.play(packets(words, {200, 50, 25, 75, 75, 25}), sim::Output::kOpenCollector);
  }
  kit.run_for(3s);
  EXPECT_EQ(kit.chip().eeprom.writes, 0);
}

TEST(Settings, OutOfRangeGiveTheDefault) {
  Kit kit;
  kit.configure({{kMode, 3},
                 {kPattern, 10},
                 {kStyle, 4},
                 {kView, 6},
                 {kDimming, 8},
                 {kPosition, 8},
                 {kLastBoard, 8},
                 {kSpeed, 8},
                 {kLastSlice, 8},
                 {9, 16}});
  EXPECT_EQ(ask_for(kit, kChoicesAt, 14), Bytes(14, 0));
}

TEST(Answers, GiveThePatternTheSettingsAndTheMarkWhileTheSweepGoesOn) {
  for (const double error : kClockErrors) {
    Kit kit(error);
    EXPECT_EQ(ask_for(kit, 0, 3), (Bytes{0, 0, 0}));
    kit.import(message({0x00, 0xFF, 0x5A}, 77));
    kit.key(1);
    EXPECT_EQ(kit.ask(kUnsavedAt), 1);
    kit.run_for(2500ms);
    EXPECT_EQ(kit.ask(kUnsavedAt), 0);
    EXPECT_EQ(ask_for(kit, 0, 6), (Bytes{3, 77, 0x00, 0xFF, 0x5A, 0}));
    EXPECT_EQ(kit.ask(kChoicesAt - 1), 0);
    EXPECT_EQ(ask_for(kit, kMarkAt, 8), Bytes(&image().flash[30], &image().flash[38]));
    EXPECT_GT(kit.watch(1s).size(), 8);
    EXPECT_EQ(kit.contention(), Time{});
  }
}

TEST(Answers, ComeOnlyFromTheBoardThatIsAskedAndChangeNoOther) {
  Kit kit(std::vector{0.1, -0.1, 0.0});
  kit.configure({{kMode, 2}});
  kit.obey({kDirect, kAllOn});
  for (int board = 0; board < 3; ++board) EXPECT_EQ(kit.ask(kChoicesAt + kPosition, board), board);
  EXPECT_EQ(kit.ask(kChoicesAt, 3), std::nullopt);
  EXPECT_NEAR(kit.total_light(), 24, 0.5);
  EXPECT_EQ(kit.contention(), Time{});
}

TEST(Answers, AboutThePatternWaitUntilTheEepromCanBeRead) {
  Kit kit;
  kit.import(message({0x11}));
  kit.play(repeated(message(Bytes(128, 0x22)), 3, {.baud = 38400}));
  int unanswered = 0;
  for (int i = 0; i < 4; ++i) {
    const std::optional<uint8_t> answer = kit.ask(2);
    EXPECT_EQ(answer.value_or(0x11), 0x11);
    unanswered += answer ? 0 : 1;
    EXPECT_TRUE(kit.ask(kChoicesAt));
  }
  EXPECT_GT(unanswered, 0);
}

TEST(Answers, MaskInterruptsForNoLongerThanLeadingDoes) {
  Kit kit;
  kit.chip().profiling = true;
  for (int address = 240; address < 256; ++address) EXPECT_TRUE(kit.ask(address));
  EXPECT_LE(kit.chip().usage.longest_masked_cycles, 55);
}

}  // namespace
}  // namespace test
