// Numbers pasted from a sketch: a byte a frame, with bit 0 as LED 1.
#include <algorithm>

#include "host/common.hpp"
#include "host/patterns/readers.hpp"

namespace host {
namespace {

struct Token {
  std::string_view text;
  int line;
};

struct Source {
  std::vector<Token> tokens;
  std::vector<Token> comments;
};

constexpr std::string_view kPunctuation = "{}[](),;=";

Source tokenise(std::string_view text) {
  Source source;
  int line = 1;
  while (!text.empty()) {
    size_t length = 1;
    if (text.starts_with("/*")) {
      length = std::min(text.find("*/", 2), text.size() - 2) + 2;
      source.comments.push_back({text.substr(2, length < 4 ? 0 : length - 4), line});
    } else if (text.starts_with("//") || text.starts_with('#') || text.starts_with("delay ")) {
      length = std::min(text.find('\n'), text.size());
      const std::string_view comment = text.substr(0, length);
      source.comments.push_back(
          {comment.substr(std::min(comment.find_first_not_of("/#"), length)), line});
    } else if (kPunctuation.find(text[0]) != std::string_view::npos) {
      source.tokens.push_back({text.substr(0, 1), line});
    } else if (!trim(text.substr(0, 1)).empty()) {
      length = std::min(text.find_first_of("{}[](),;= \t\n/#", 1), text.size());
      source.tokens.push_back({text.substr(0, length), line});
    }
    line += static_cast<int>(std::ranges::count(text.substr(0, length), '\n'));
    text.remove_prefix(length);
  }
  return source;
}

bool opens(const Token& token) { return token.text == "{" || token.text == "["; }
bool closes(const Token& token) { return token.text == "}" || token.text == "]"; }
bool is_value(const Token& token) {
  return kPunctuation.find(token.text) == std::string_view::npos;
}

/// The one initialiser among the code; or everything, if there is none.
std::vector<Token> initialiser(const std::vector<Token>& tokens) {
  std::optional<std::vector<Token>> found;
  for (size_t i = 1; i < tokens.size(); ++i) {
    if (tokens[i - 1].text != "=" || !opens(tokens[i])) continue;
    const int line = tokens[i].line;
    if (found) throw LineError(line, "this is a second array; keep only the one with the frames");
    found.emplace();
    for (int depth = 0; depth != 0 || found->empty(); ++i) {
      if (i == tokens.size()) throw LineError(line, "the array that opens here is never closed");
      depth += opens(tokens[i]) ? 1 : closes(tokens[i]) ? -1 : 0;
      found->push_back(tokens[i]);
    }
  }
  return found.value_or(tokens);
}

uint8_t read_byte(std::string_view text) {
  const auto value = parse_number(text.substr(0, text.find_last_not_of("uUlL") + 1));
  if (!value)
    fail("'{}' is not a number such as 0x18, 0b11000, B00011000 or 24", text.substr(0, 40));
  if (text.size() > 1 && text[0] == '0' && text[1] >= '0' && text[1] <= '9' && *value > 7) {
    fail("'{}' could be octal, decimal or binary; drop the leading zero, or write 0b or 0x", text);
  }
  if (*value < 0 || *value > 255) fail("{} does not fit in a frame's 8 bits", text.substr(0, 40));
  return static_cast<uint8_t>(*value);
}

/// Whether the frames are drawn as arrays of their own, which shows in one of eight ones and zeros.
bool has_drawn_frames(const std::vector<Token>& tokens) {
  if (std::ranges::count_if(tokens, opens) < 2) return false;
  size_t cells = 0;
  for (const Token& token : tokens) {
    if (closes(token) && cells == 8) return true;
    if (token.text != ",") cells = token.text == "0" || token.text == "1" ? cells + 1 : 0;
  }
  return false;
}

void read_drawn_frames(const std::vector<Token>& tokens, Pattern& pattern) {
  uint8_t frame = 0;
  size_t cells = 0;
  for (const Token& token : tokens) {
    at_line(token.line, [&] {
      if (is_value(token)) {
        if (token.text != "0" && token.text != "1")
          fail("'{}' is neither 1 nor 0", token.text.substr(0, 40));
        if (token.text == "1") frame |= 1 << cells % 8;
        ++cells;
      } else if (closes(token) && cells != 0) {
        if (cells != 8) fail("a frame has 8 cells, and this one has {}", cells);
        pattern.add(frame);
        cells = frame = 0;
      }
    });
  }
  if (cells != 0) throw LineError(tokens.back().line, "the last frame is never closed");
}

}  // namespace

bool looks_like_array(std::string_view text) {
  const std::vector<Token> tokens = tokenise(text).tokens;
  size_t values = 0;
  size_t numbers = 0;
  size_t bytes = 0;  // Numbers that could not be the cells of a drawing or a table.
  for (size_t i = 0; i < tokens.size(); ++i) {
    if (i > 0 && tokens[i - 1].text == "=" && opens(tokens[i])) return true;
    if (!is_value(tokens[i])) continue;
    ++values;
    if (!parse_number(tokens[i].text)) continue;
    ++numbers;
    if (tokens[i].text.find_first_not_of("01") != std::string_view::npos) ++bytes;
    if (tokens[i].text.find_first_of("xXbB") != std::string_view::npos && numbers == values)
      return true;
  }
  if (numbers == 0) return false;
  if (opens(tokens[0])) return true;

  // Bare numbers that are mostly ones and zeros are more likely a table with a slip in it.
  const bool one_line = tokens.front().line == tokens.back().line;
  return numbers == values && (2 * bytes > numbers || (one_line && bytes > 1));
}

Pattern read_array(std::string_view text) {
  const Source source = tokenise(text);
  const std::vector<Token> tokens = initialiser(source.tokens);

  // What `sweeper encode --c-array` prints is a whole message.
  if (std::ranges::count(source.tokens, "sweeper_message", &Token::text) != 0) {
    std::string message;
    for (const Token& token : tokens) {
      if (is_value(token)) at_line(token.line, [&] { message += char(read_byte(token.text)); });
    }
    return read_message(message);
  }

  Pattern pattern;
  for (const Token& comment : source.comments) {
    const auto parts = words(comment.text, " \t:=");
    const bool figure = parts.size() > 1 && parts[1][0] >= '0' && parts[1][0] <= '9';
    if (!figure || (parts.size() > 2 && parts[2] != "ms")) continue;  // It is prose.
    at_line(comment.line, [&] { read_delay(comment.text, pattern); });
  }
  if (has_drawn_frames(tokens)) {
    read_drawn_frames(tokens, pattern);
    return pattern;
  }
  for (const Token& token : tokens) {
    if (is_value(token)) at_line(token.line, [&] { pattern.add(read_byte(token.text)); });
  }
  return pattern;
}

}  // namespace host
