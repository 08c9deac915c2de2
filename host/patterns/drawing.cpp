// The text format: a frame a line, drawn in characters.
#include <algorithm>
#include <set>

#include "host/io_names.hpp"
#include "host/patterns/encoding.hpp"
#include "host/patterns/readers.hpp"

namespace host {
namespace {

constexpr size_t kCells = 8;

std::u32string characters(std::string_view text) { return code_points(text).value_or(U""); }

size_t count_cells(const std::u32string& text) {
  return std::ranges::count_if(text, [](char32_t c) { return drawn_cell(c).has_value(); });
}

bool all_cells(std::string_view word) {
  const std::u32string text = characters(word);
  return count_cells(text) == text.size();
}

bool opens_comment(std::string_view word) {
  return word.starts_with('#') || word.starts_with(';') || word.starts_with("//");
}

/// A # is both a lit LED and the start of a comment, and a mistyped frame must not pass for one.
bool is_comment(const std::vector<std::string_view>& parts) {
  if (!parts[0].starts_with('#')) return false;
  const std::u32string first = characters(parts[0]);
  if (parts.size() > 1 && first.size() == 1 && characters(parts[1]).size() > 1) return true;

  size_t drawn = 0;  // In the words that could be a frame, spaced out or not.
  for (const std::string_view word : parts) {
    if (!all_cells(word) && characters(word).size() > 1) break;
    drawn += characters(word).size();
  }
  if (drawn >= kCells - 1 || std::ranges::all_of(parts, all_cells)) return false;
  if (all_cells(parts[0])) return true;

  // "#note" has several letters, where "#ooooooo" and "##..#o.." have one.
  std::set<char32_t> letters(first.begin(), first.end());
  std::erase_if(letters, [](char32_t c) { return drawn_cell(c).has_value(); });
  return (letters.size() > 1 && 2 * count_cells(first) <= first.size() + 1) ||
         first.size() < kCells / 2;
}

/// `wide` says that a word of eight cells is the next board's, even if it begins with a #.
std::u32string cells_of(const std::vector<std::string_view>& parts, bool wide) {
  std::u32string cells;
  for (auto word = parts.begin(); word != parts.end(); ++word) {
    // A # after the frame begins a comment, unless it may be a cell too many in a spaced-out row.
    const bool spaced = word - parts.begin() > 2;
    const bool words_follow = !std::all_of(word, parts.end(), all_cells);
    const bool next_board = wide && all_cells(*word) && characters(*word).size() % kCells == 0;
    if (word != parts.begin() && word->starts_with('#') && !next_board &&
        (cells.size() >= kCells ? !spaced || words_follow
                                : words_follow && cells.size() > 4 && !spaced)) {
      break;
    }
    cells += characters(*word);
  }
  for (const char32_t cell : cells) {
    if (drawn_cell(cell)) continue;
    fail("'{}' is not a cell: use # * X 1 for on, . - 0 for off, and '# ' to begin a comment",
         to_utf8({&cell, 1}));
  }
  return cells;
}

Pattern read_lines(std::string_view text, bool wide) {
  Pattern pattern;
  int number = 0;
  for (std::string_view line : split(text, '\n')) {
    // A spreadsheet of one column may quote its lines, and pad them with separators.
    line = trim(line.substr(0, line.find_last_not_of(",; \t") + 1));
    if (line.size() > 1 && line.starts_with('"') && line.ends_with('"')) {
      line = line.substr(1, line.size() - 2);
    }
    at_line(++number, [&] {
      line = line.substr(0, std::min(line.find(';'), line.find("//")));
      const auto parts = words(line);
      if (parts.empty() || is_comment(parts) || read_delay(line, pattern)) return;
      std::vector<bool> lit;
      for (const char32_t cell : cells_of(parts, wide)) lit.push_back(*drawn_cell(cell));
      pattern.add(lit);
    });
  }
  return pattern;
}

}  // namespace

std::optional<bool> drawn_cell(char32_t character) {
  if (std::u32string_view(U"#*Xx1█").find(character) != std::u32string_view::npos) return true;
  if (std::u32string_view(U".-0·").find(character) != std::u32string_view::npos) return false;
  return std::nullopt;
}

bool read_delay(std::string_view line, Pattern& pattern) {
  std::string lower = lower_case(line);
  if (lower.starts_with("delay") && lower.find_first_of("0123456789") == 5) lower.insert(5, " ");
  auto parts = words(lower, " \t:=");
  if (parts.empty() || parts[0] != "delay") return false;
  parts.erase(std::ranges::find_if(parts, opens_comment), parts.end());
  if (parts.size() == 3 && parts[2] == "ms") parts.pop_back();
  if (parts.size() == 2 && parts[1].ends_with("ms")) parts[1].remove_suffix(2);

  const auto delay = parts.size() == 2 ? parse_number(parts[1]) : std::nullopt;
  if (!delay) fail("the delay should be a whole number of milliseconds, as in 'delay 40'");
  if (*delay < 0 || *delay > 255) {
    fail("the delay must be 0 to 255 ms, not {}; repeat a frame to hold it longer", parts[1]);
  }
  if (pattern.delay_ms && *pattern.delay_ms != *delay) {
    fail("a pattern has one delay, and it was given as {} already", *pattern.delay_ms);
  }
  pattern.delay_ms = *delay;
  return true;
}

// In "#....... ########" the second word is a second board if every line has one, or else a
// comment.
Pattern read_drawing(std::string_view text) {
  try {
    return read_lines(text, true);
  } catch (const Error&) {
    try {
      Pattern narrow = read_lines(text, false);
      if (narrow.boards == 1) return narrow;
    } catch (const Error&) {  // The first error is the one to give.
    }
    throw;
  }
}

}  // namespace host
