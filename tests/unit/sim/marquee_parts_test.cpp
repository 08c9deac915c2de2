// The marquee's parts refuse what would harm or mislead the real ones.
#include <gmock/gmock.h>

#include "sim/parts/led_matrix.hpp"
#include "sim/parts/mcp3302.hpp"
#include "tests/support/scratch.hpp"

namespace test {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;

struct MatrixRig {
  void set(sim::LedMatrix::Lines lines, sim::Time after = 100ns) {
    matrix.drive(now += after, lines);
  }

  void load(uint64_t word, bool blank = true) {
    for (int bit = 47; bit >= 0; --bit) {
      for (const bool clock : {false, true}) set({(word >> bit & 1) != 0, clock, false, blank});
    }
    set({.blank = blank});
    set({.latch = true, .blank = blank});
    set({.blank = blank});
  }

  void light(sim::Time wait, sim::Time length) {
    set({.blank = false}, wait);
    set({}, length);
  }

  sim::LedMatrix matrix;
  sim::Time now{};
};

constexpr uint64_t kTopRow = uint64_t{1} << 41;

TEST(LedMatrix, ShowsEachRowOfTheWord) {
  MatrixRig rig;
  for (int row = 0; row < 7; ++row) {
    rig.load(kTopRow << row | 1 << row);
    rig.light(3us, 100us);
  }
  std::vector<uint8_t> diagonal{1, 2, 4, 8, 16, 32, 64};
  diagonal.resize(40);
  EXPECT_EQ(rig.matrix.picture(rig.now), diagonal);
}

TEST(LedMatrix, RefusesJunkAGhostAStallAndMoreThanAnEighth) {
  EXPECT_THAT(error_from([] { MatrixRig().light(3us, 1us); }), HasSubstr("several rows"));
  const auto after_loading = [](auto action) {
    MatrixRig rig;
    rig.load(kTopRow);
    return error_from([&] { action(rig); });
  };
  EXPECT_THAT(after_loading([](MatrixRig& rig) { rig.light(1us, 1us); }), HasSubstr("ghost"));
  EXPECT_THAT(after_loading([](MatrixRig& rig) { rig.light(3us, 1001us); }), HasSubstr("burns"));
  EXPECT_THAT(after_loading([](MatrixRig& rig) {
                rig.set({.blank = false}, 3us);
                rig.load(kTopRow << 1, false);
              }),
              HasSubstr("ghost"));
  EXPECT_THAT(after_loading([](MatrixRig& rig) {
                for (const sim::Time dark : {3us, 700us, 699us}) rig.light(dark, 100us);
              }),
              HasSubstr("was 799000 ns, and it needs 800000"));
}

int convert_by_hand(sim::Mcp3302& converter, int command, sim::Time half) {
  static sim::Time now{};
  int answer = 0;
  for (int bit = 23; bit >= 0; --bit) {
    for (const bool clock : {false, true})
      converter.drive(now += half, true, clock, (command >> bit & 1) != 0);
    answer = answer << 1 | static_cast<int>(converter.output());
  }
  converter.drive(now += half, false, false, false);
  return answer & 0x3FFF;
}

TEST(Mcp3302, GivesThirteenBitsAndRefusesAClockOutOfRange) {
  sim::Mcp3302 converter;
  converter.volts = {1.0, 0.9, 0.5, 0.9};
  EXPECT_EQ(convert_by_hand(converter, 0x080000, 500ns), 160);
  EXPECT_EQ(convert_by_hand(converter, 0x090000, 500ns), 0x2000 - 643);
  EXPECT_THAT(error_from([&] { convert_by_hand(converter, 0x080000, 5us); }), HasSubstr("drooped"));
  EXPECT_THAT(error_from([&] { convert_by_hand(converter, 0x080000, 200ns); }),
              HasSubstr("clock pulse"));
}

}  // namespace
}  // namespace test
