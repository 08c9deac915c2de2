#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "host/patterns/encoding.hpp"
#include "portable/font/seven_rows.hpp"

namespace test {
namespace {

using portable::font::Glyph;
using portable::font::kGlyphs;

std::vector<uint8_t> columns_of(const Glyph& glyph) {
  return {glyph.columns, glyph.columns + glyph.width};
}

TEST(Font, IsInOrderOfCodePoints) {
  EXPECT_EQ(std::ranges::adjacent_find(kGlyphs, std::greater_equal(), &Glyph::code),
            std::end(kGlyphs));
}

TEST(Font, LettersThatDifferInEightRowsDifferInSeven) {
  std::map<std::vector<uint8_t>, Glyph> by_look;
  for (const Glyph& glyph : kGlyphs) {
    const auto fitted = columns_of(portable::font::in_seven_rows(glyph));
    const Glyph& first = by_look.emplace(fitted, glyph).first->second;
    const std::string pair = host::to_utf8(std::u32string{first.code, glyph.code});
    EXPECT_LT(std::ranges::max(fitted), 0x80) << pair;
    EXPECT_TRUE(columns_of(first) == columns_of(glyph)) << pair;
  }
}

TEST(Font, ADescenderIsLiftedIntoSevenRowsAndOtherLettersStay) {
  const auto fitted = [](char letter) {
    return columns_of(portable::font::in_seven_rows(kGlyphs[letter - ' ']));
  };
  EXPECT_EQ(fitted('p'), (std::vector<uint8_t>{0x7C, 0x14, 0x14, 0x08}));
  EXPECT_EQ(fitted('H'), (std::vector<uint8_t>{0x7E, 0x08, 0x08, 0x7E}));
  for (char digit = '0'; digit <= '9'; ++digit) EXPECT_EQ(fitted(digit).size(), 4);
}

}  // namespace
}  // namespace test
