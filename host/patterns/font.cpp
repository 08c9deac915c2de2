#include "host/patterns/font.hpp"

#include <utf8proc.h>

#include <map>
#include <memory>
#include <sstream>

#include "host/paths/paths.hpp"
#include "host/patterns/encoding.hpp"
#include "host/patterns/readers.hpp"
#include "protocol/import/pattern.hpp"

namespace host {
namespace {

std::map<char32_t, Bytes> load_font() {
  std::map<char32_t, Bytes> glyphs;
  std::istringstream lines(common::read_file(resource("font-5x8.txt"), 1));
  for (std::string line; std::getline(lines, line);) {
    std::istringstream numbers(line);
    uint32_t code = 0;
    numbers >> std::hex >> code;
    for (int column = 0; numbers >> column;) glyphs[code].push_back(column);
  }
  return glyphs;
}

/// Joins each letter and its accents into one character, where Unicode has one.
std::string composed(std::string_view utf8) {
  const std::string text(utf8);
  const std::unique_ptr<void, void (*)(void*)> joined(
      utf8proc_NFC(reinterpret_cast<const utf8proc_uint8_t*>(text.c_str())), std::free);
  return joined ? static_cast<const char*>(joined.get()) : text;
}

}  // namespace

Bytes text_columns(std::string_view utf8) {
  static const std::map<char32_t, Bytes> kGlyphs = load_font();
  const auto characters = code_points(composed(utf8));
  if (!characters) fail("the text is not UTF-8");
  Bytes columns;
  for (const char32_t character : *characters) {
    const auto glyph = kGlyphs.find(character);
    if (glyph == kGlyphs.end()) {
      fail(
          "the font has no '{}' (U+{:04X}); it has the Latin letters of most European languages, "
          "and the "
          "Cyrillic of the Slavic ones",
          to_utf8({&character, 1}), static_cast<uint32_t>(character));
    }
    columns.insert(columns.end(), glyph->second.begin(), glyph->second.end());
    columns.push_back(0);
  }
  return columns;
}

Pattern spell(std::string_view text) {
  constexpr size_t kGapColumns = 4;
  constexpr uint8_t kColumnMs = 2;
  if (text.empty()) fail("the text is empty");
  Bytes columns = text_columns(text);
  columns.resize(columns.size() + kGapColumns);
  if (columns.size() > protocol::kMaxFrames) {
    fail("the text needs {} frames, and the kit holds {}, which is about 24 letters",
         columns.size(), protocol::kMaxFrames);
  }
  return {.frames = columns, .delay_ms = kColumnMs};
}

}  // namespace host
