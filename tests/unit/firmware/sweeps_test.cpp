#include "firmware/kit/light/sweeps.hpp"

#include <gmock/gmock.h>

#include <set>

namespace test {
namespace {

std::vector<uint64_t> one_round(int pattern, int boards) {
  std::vector<uint64_t> pictures;
  firmware::Sweep sweep;
  uint8_t step = 0;
  do {
    step = sweep.draw(pattern, step, 8 * boards);
    uint64_t picture = 0;
    for (int board = 0; board < boards; ++board) {
      picture |= uint64_t{sweep.states(board)} << 8 * board;
    }
    pictures.push_back(picture);
  } while (step != 0);
  return pictures;
}

TEST(Sweeps, AreAllDifferentAndUseEveryLedOfAnyChain) {
  for (int boards = 1; boards <= 8; ++boards) {
    std::set<std::set<uint64_t>> looks;
    for (int pattern = 0; pattern < firmware::Sweep::kCount; ++pattern) {
      const auto pictures = one_round(pattern, boards);
      uint64_t used = 0;
      for (size_t i = 0; i < pictures.size(); ++i) {
        used |= pictures[i];
        EXPECT_NE(pictures[i], pictures[(i + 1) % pictures.size()]) << "pattern " << pattern;
      }
      EXPECT_EQ(std::popcount(used), 8 * boards) << "pattern " << pattern;
      looks.emplace(pictures.begin(), pictures.end());
    }
    EXPECT_EQ(looks.size(), firmware::Sweep::kCount);
  }
}

TEST(Sweeps, ConvergeMeetsInTheMiddleOfTheChain) {
  EXPECT_THAT(one_round(4, 1), testing::ElementsAre(0x81, 0x42, 0x24, 0x18));
  EXPECT_EQ(one_round(4, 3).back(), 0x001800);
}

}  // namespace
}  // namespace test
