#pragma once

#include <string>
#include <string_view>

#include "portable/font/glyphs.hpp"
#include "sim/image/image.hpp"

namespace host {

/// Throws, naming the letter, if the font lacks it.
const portable::font::Glyph& glyph_of(char32_t letter);

/// The text's code points, with each letter joined to its accents.
std::u32string letters_of(std::string_view utf8);

/// The text as columns 8 pixels high, bit 0 at the top, with a blank one after each letter.
sim::Bytes text_columns(std::string_view utf8);

}  // namespace host
