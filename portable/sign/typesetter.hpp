#pragma once

#include "portable/font/seven_rows.hpp"
#include "portable/sign/fields.hpp"

namespace portable {
namespace sign {

/// Gives one page of a message a column at a time, so that no page is too long for a small chip.
///
/// `Font` has a static glyph(Symbol), which gives a font::Glyph for any letter.
template <typename Font>
class Typesetter {
 public:
  void start(Text text, size_t index, const Readings& readings) {
    text_ = text;
    index_ = index;
    readings_ = readings;
    field_.length = spelt_ = glyph_.width = 0;
    x_ = 1;
  }

  /// False at the end of the page.
  bool more() {
    if (x_ <= glyph_.width) return true;
    if (!take_glyph()) return false;
    x_ = 0;
    return true;
  }

  /// There is a blank column after each letter, and after the end there are only blanks.
  uint8_t take() {
    if (!more()) return 0;
    const uint8_t x = x_++;
    return x < glyph_.width ? glyph_.columns[x] : 0;
  }

  /// Takes the page, and gives its width without the last blank. It stops once that is over `most`,
  /// for a small chip has no time to go through a long page at once.
  uint8_t measure(uint8_t most) {
    uint8_t width = 0;
    while (width <= most + 1 && take_glyph()) width += glyph_.width + 1;
    return width == 0 ? 0 : width - 1;
  }

  /// Of the next symbol. At the end of a page that is its kNextPage, or the end of the text.
  size_t index() const { return index_; }

  const Readings& readings() const { return readings_; }

 private:
  bool take_glyph() {
    while (spelt_ == field_.length) {
      if (index_ == text_.length || text_[index_] == kNextPage) return false;
      const Symbol symbol = text_[index_++];
      if (is_effect(symbol)) continue;
      if (!is_field(symbol)) {
        glyph_ =
            symbol == kFigureSpace ? font::Glyph{0, font::kDigitWidth, {}} : Font::glyph(symbol);
        return true;
      }
      field_ = spell(static_cast<Mark>(symbol), readings_);
      spelt_ = 0;
    }
    glyph_ = Font::glyph(field_.letters[spelt_++]);
    return true;
  }

  Text text_{};
  size_t index_ = 0;
  Readings readings_{};
  Spelling field_{};
  uint8_t spelt_ = 0;
  font::Glyph glyph_{};
  uint8_t x_ = 0;
};

}  // namespace sign
}  // namespace portable
