// Patterns that span a chain.
#include <gmock/gmock.h>

#include "host/patterns/readers.hpp"
#include "tests/support/scratch.hpp"

namespace test {
namespace {

using sim::Bytes;

std::string lines_of(int count, const std::string& line) {
  std::string text;
  while (count-- > 0) text += line + "\n";
  return text;
}

TEST(WidePattern, IsReadHoweverItIsSpacedAndPrintsAsItReads) {
  const std::string first = "1,0,0,0,0,0,0,0,1,1,0,0,0,0,0,0\n";
  const std::string second = "0,0,0,0,0,0,0,1,0,0,0,0,0,0,1,1\n";
  const std::string table =
      "frame,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16\n1," + first + "2," + second;
  for (const std::string& text : std::vector<std::string>{
           "#.......##......\n.......#......##\n",
           "# Two boards\n#....... ##...... # left\n.......# ......##\n", first + second, table}) {
    const host::Pattern pattern = host::read_pattern(text, "p");
    EXPECT_EQ(pattern.frames, (Bytes{0x01, 0x03, 0x80, 0xC0})) << text;
    EXPECT_EQ(pattern.drawing(), "delay 100\n#.......##......\n.......#......##\n");
  }
}

TEST(WidePattern, ARowOfHashesAfterSomeFramesIsStillAComment) {
  const host::Pattern pattern = host::read_pattern("#....... ########\n.#......\n", "p");
  EXPECT_EQ(pattern.frames, (Bytes{0x01, 0x02}));
  EXPECT_EQ(pattern.boards, 1);
}

TEST(WidePattern, HoldsFewerFramesAndOneWidth) {
  const std::string widest(64, '.');
  EXPECT_EQ(host::read_pattern(lines_of(16, widest), "p").frames.size(), 128);
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {lines_of(17, widest), "p:17: this is frame 17, and the kit holds 16 of 64 cells"},
           {lines_of(43, widest.substr(40)), "this is frame 43, and the kit holds 42 of 24 cells"},
           {widest + "........\n", "up to 64, and this line has 72"},
           {widest.substr(44), "up to 64, and this line has 20"},
           {widest + "\n........\n", "p:2: a frame has 64 cells, and this line has 8"}}) {
    EXPECT_THAT(error_from([&, bytes = text] { host::read_pattern(bytes, "p"); }),
                testing::HasSubstr(cause));
  }
}

}  // namespace
}  // namespace test
