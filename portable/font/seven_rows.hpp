// The font for displays that lack its eighth row.
#pragma once

#include "portable/font/glyphs.hpp"

namespace portable {
namespace font {

constexpr uint8_t kDigitWidth = 4;

/// The row to join to the one below it: the first that is blank or the same as that one, or else
/// the last but one.
constexpr uint8_t spare_row(const Glyph& glyph) {
  uint8_t used = 0;
  uint8_t changing = 0;
  for (uint8_t x = 0; x != glyph.width; ++x) {
    const uint8_t column = glyph.columns[x];
    used |= column;
    changing |= column ^ column >> 1;
  }
  if ((used & 0x80) == 0) return 7;
  uint8_t row = 0;
  while (row < 6 && ((used & changing) >> row & 1) != 0) ++row;
  return row;
}

/// A letter with a descender is lifted or squeezed. Digits all have one width, so that a clock
/// stands still.
constexpr Glyph in_seven_rows(const Glyph& glyph) {
  if (glyph.code == '.') return {'.', 1, {0x40}};  // Its small cross would pass for a plus.
  const bool digit = glyph.code >= '0' && glyph.code <= '9';
  Glyph fitted{glyph.code, digit ? kDigitWidth : glyph.width, {}};
  const auto above = static_cast<uint8_t>((1 << spare_row(glyph)) - 1);
  for (uint8_t x = 0; x != glyph.width; ++x) {
    const uint8_t column = glyph.columns[x];
    fitted.columns[x] = (column & (above << 1 | 1)) | (column >> 1 & ~above);
  }
  return fitted;
}

}  // namespace font
}  // namespace portable
