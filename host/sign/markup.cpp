#include "host/sign/markup.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <span>

#include "host/io_names.hpp"
#include "host/patterns/encoding.hpp"
#include "host/patterns/font.hpp"
#include "portable/sign/effects.hpp"

namespace host {
namespace {

using namespace portable::sign;
using Names = std::span<const std::string_view>;

// In the order of Effect, and of Mark from kTime on.
constexpr std::array<std::string_view, kEffects> kEffectNames{
    "[still]",        "[scroll]",      "[wipe]",    "[roll]",      "[blink]",
    "[scroll-right]", "[wipe-left]",   "[wipe-up]", "[wipe-down]", "[roll-down]",
    "[slide-left]",   "[slide-right]", "[open]",    "[close]",     "[dissolve]"};
constexpr std::array<std::string_view, 8> kFieldNames{
    "{time}", "{seconds}", "{date}", "{weekday}", "{year}", "{inside}", "{outside}", "{next}"};
constexpr std::string_view kNext = kFieldNames.back();  ///< No field, but it is written as one.

Symbol index_in(Names names, std::string_view name) {
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) fail("{} is not one of {}", name, fmt::join(names, " "));
  return found - names.begin();
}

Symbol parse_effect(std::string_view name) {
  if (name == "[scroll-left]") name = "[scroll]";
  if (name == "[wipe-right]") name = "[wipe]";
  if (name == "[roll-up]") name = "[roll]";
  return kFirstEffect + index_in(kEffectNames, name);
}

void add_letters(std::string_view text, std::vector<Symbol>& symbols) {
  for (const char32_t letter : letters_of(text))
    symbols.push_back(symbol_of(glyph_of(letter).code));
}

/// A bracket or a brace that is never closed is just a letter.
void add_page(std::string_view text, std::vector<Symbol>& symbols) {
  if (const size_t close = text.find(']');
      text.starts_with('[') && close != std::string_view::npos) {
    symbols.push_back(parse_effect(text.substr(0, close + 1)));
    text = trim(text.substr(close + 1));
  }
  for (size_t open = 0; (open = text.find('{')) != std::string_view::npos;) {
    const size_t close = text.find('}', open);
    if (close == std::string_view::npos) break;
    add_letters(text.substr(0, open), symbols);
    symbols.push_back(kTime + index_in(kFieldNames, text.substr(open, close + 1 - open)));
    text.remove_prefix(close + 1);
  }
  add_letters(text, symbols);
}

std::string markup_of(Symbol symbol) {
  if (symbol == kNextPage) return std::string(kNext);
  if (is_field(symbol)) return std::string(kFieldNames[symbol - kTime]);
  if (is_effect(symbol) && symbol - kFirstEffect < kEffects) {
    return fmt::format("{} ", kEffectNames[symbol - kFirstEffect]);
  }
  const char32_t letter = letter_of(symbol);
  const bool control = letter < ' ' || (letter >= 0x7F && letter < 0xA0);
  return control ? "?" : to_utf8({&letter, 1});
}

}  // namespace

Message Message::parse(std::string_view line) {
  std::vector<Symbol> symbols;
  for (size_t next = 0; (next = line.find(kNext)) != std::string_view::npos;) {
    add_page(trim(line.substr(0, next)), symbols);
    symbols.push_back(kNextPage);
    line = trim(line.substr(next + kNext.size()));
  }
  add_page(line, symbols);

  Message message{symbols.size(), std::vector<uint8_t>(packed_size(symbols.size()))};
  Writer writer(message.bits.data());
  for (const Symbol symbol : symbols) writer.add(symbol);
  return message;
}

std::string Message::markup() const {
  std::string line;
  for (size_t i = 0; i < length; ++i) line += markup_of(text()[i]);
  return line;
}

bool Message::has(Symbol symbol) const {
  for (size_t i = 0; i < length; ++i) {
    if (text()[i] == symbol) return true;
  }
  return false;
}

std::vector<Message> parse_messages(const std::vector<std::string>& lines) {
  if (lines.empty()) fail("there is no message to show");
  std::vector<Message> messages;
  for (const std::string& line : lines) {
    try {
      messages.push_back(Message::parse(line));
    } catch (const Error& error) {
      fail("message {}: {}", messages.size() + 1, error.what());
    }
  }
  return messages;
}

std::vector<std::string> read_playlist(const std::string& path) {
  const std::string bytes = io::read_file(path, 1);
  const auto text = decode_text(bytes);
  // Unlike a pattern's cells, letters differ from one code page to the next.
  if (!text || (!code_points(bytes) && bytes.find('\0') == std::string::npos)) {
    fail("{} is not UTF-8 or UTF-16 text; save it as one of those", path);
  }
  std::vector<std::string> messages;
  for (const std::string_view line : split(*text, '\n')) {
    if (!trim(line).empty() && !line.starts_with("# ")) messages.emplace_back(trim(line));
  }
  return messages;
}

std::string markup_help() {
  const Names effects(kEffectNames);
  return fmt::format(
      "In a message:\n  {}\n  {} begins another page. A page may begin with an effect:\n  {}\n  "
      "{}\n",
      fmt::join(Names(kFieldNames).first(7), " "), kNext, fmt::join(effects.first(8), " "),
      fmt::join(effects.subspan(8), " "));
}

}  // namespace host
