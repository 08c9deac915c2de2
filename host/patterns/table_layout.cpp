#include "host/patterns/table_layout.hpp"

#include <algorithm>
#include <set>

#include "host/io_names.hpp"
#include "host/patterns/encoding.hpp"
#include "host/patterns/readers.hpp"

namespace host::table {
namespace {

/// Eight different names, as opposed to a frame that is written in marks we do not know.
bool is_heading(const CsvRow& row) {
  std::set<std::string> names;
  for (const std::string& text : row.fields) {
    if (classify(text) == Cell::kOther) names.insert(text);
  }
  return names.size() >= kLeds - 2 && names.size() + marks(row) >= kLeds;
}

bool is_title(const CsvRow& row) {
  const auto is_word = [](const std::string& text) {
    return text.size() > 2 && classify(text) == Cell::kOther;
  };
  return marks(row) == 0 &&
         (count(row, Cell::kOther) == 0 || std::ranges::any_of(row.fields, is_word));
}

/// Whether the column holds frame numbers or names, or nothing at all.
bool holds_no_leds(std::span<const CsvRow> rows, size_t column) {
  size_t filled = 0;
  size_t others = 0;
  for (const CsvRow& row : rows) {
    filled += row.field(column).empty() ? 0 : 1;
    others += classify(row.field(column)) == Cell::kOther ? 1 : 0;
  }
  return filled == 0 || (others != 0 && others + 2 >= filled);
}

/// Where the heading counts the LEDs up, as in "LED 1" to "LED 8" or "bit0" to "bit7".
std::optional<size_t> numbered_column(const CsvRow& heading) {
  for (size_t first = 0; first + kLeds <= heading.fields.size(); ++first) {
    const long base = ending_number(heading.fields[first]).value_or(-1);
    size_t run = 1;
    while (ending_number(heading.field(first + run)) == base + static_cast<long>(run)) ++run;
    if (run < kLeds || (base != 0 && base != 1)) continue;
    if (run > kLeds)
      throw LineError(heading.line, "the heading numbers more than the kit's 8 LEDs");
    return first;
  }
  return std::nullopt;
}

/// Where the heading numbers all eight in some other order, or gives each one's weight: 128 to 1.
std::optional<Layout> shuffled_columns(const CsvRow& heading) {
  for (size_t first = 0; first + kLeds <= heading.fields.size(); ++first) {
    std::array<long, kLeds> numbers{};
    for (size_t i = 0; i < kLeds; ++i)
      numbers[i] = ending_number(heading.fields[first + i]).value_or(-1);
    std::array sorted = numbers;
    std::ranges::sort(sorted);
    using Numbers = decltype(sorted);
    if (sorted != Numbers{0, 1, 2, 3, 4, 5, 6, 7} && sorted != Numbers{1, 2, 3, 4, 5, 6, 7, 8} &&
        sorted != Numbers{1, 2, 4, 8, 16, 32, 64, 128}) {
      continue;
    }
    if (first > 0 && ending_number(heading.fields[first - 1]) == sorted.back() + 1) {
      throw LineError(heading.line, "the heading numbers more than the kit's 8 LEDs");
    }
    Layout layout{.first_column = first, .headed = true};
    for (size_t i = 0; i < kLeds; ++i)
      layout.led_of_column[i] =
          static_cast<int>(std::ranges::find(sorted, numbers[i]) - sorted.begin());
    return layout;
  }
  return std::nullopt;
}

size_t first_column_under(const CsvRow& heading, std::span<const CsvRow> rows) {
  if (const auto first = numbered_column(heading)) return *first;
  static const Regex kLabel(
      "(frame|step|time|row|index|name|no|nr)([^[:alnum:]_].*)?|#[[:alnum:]_].*");
  size_t first = 0;
  for (size_t names = heading.fields.size() - count(heading, Cell::kEmpty);; ++first) {
    const std::string name = heading.fields[first].substr(0, 20);
    if (name.empty()) continue;
    const bool used =
        std::ranges::any_of(rows, [&](const CsvRow& row) { return !row.field(first).empty(); });
    const bool labels = kLabel.matches(lower_case(name)) || (used && holds_no_leds(rows, first));
    if (names-- == kLeds || !labels) return first;
  }
}

size_t first_column_of(std::span<const CsvRow> rows) {
  size_t used = 0;
  for (const CsvRow& row : rows) {
    for (size_t column = used; column < row.fields.size(); ++column) {
      if (classify(row.fields[column]) == Cell::kOn || classify(row.fields[column]) == Cell::kOff)
        used = column + 1;
    }
  }
  size_t first = 0;
  const auto labelled = [&](const CsvRow& row) {
    return row.fields.size() > first + kLeds && classify(row.fields[first]) == Cell::kOther;
  };
  while ((first + kLeds < used || std::ranges::any_of(rows, labelled)) &&
         holds_no_leds(rows, first))
    ++first;
  return first;
}

}  // namespace

Cell classify(std::string_view field) {
  static const std::set<std::string> kOn{"true", "yes",       "on",   "wahr",
                                         "vrai", "verdadero", "vero", "ИСТИНА"};
  static const std::set<std::string> kOff{"false", "no", "off", "falsch", "faux", "falso", "ЛОЖЬ"};
  static const Regex kFormatted(R"([01]([.,]0+)?([eE]\+0+)?)");
  if (field.empty()) return Cell::kEmpty;
  if (field.size() > 20) return Cell::kOther;
  const bool ascii = field.size() == 1;
  const std::u32string characters =
      ascii ? std::u32string(1, field[0]) : code_points(field).value_or(U"");
  const auto drawn = characters.size() == 1 ? drawn_cell(characters[0]) : std::nullopt;
  if (drawn) return *drawn ? Cell::kOn : Cell::kOff;
  if (kFormatted.matches(field)) return field[0] == '1' ? Cell::kOn : Cell::kOff;
  const std::string word = lower_case(field);
  return kOn.contains(word) ? Cell::kOn : kOff.contains(word) ? Cell::kOff : Cell::kOther;
}

size_t count(const CsvRow& row, Cell kind) {
  return std::ranges::count(row.fields, kind, classify);
}

size_t marks(const CsvRow& row) { return count(row, Cell::kOn) + count(row, Cell::kOff); }

std::optional<long> ending_number(std::string_view label) {
  const std::string_view digits = label.substr(label.find_last_not_of("0123456789") + 1);
  return digits.size() < 4 ? parse_number(digits) : std::nullopt;
}

Layout find_layout(std::span<const CsvRow> rows) {
  // Above a heading, even "Version,1" is a title. A row of nothing but marks never is.
  for (size_t i = 0; i < rows.size(); ++i) {
    const bool later_heading = i + 1 < rows.size() &&
                               (numbered_column(rows[i + 1]) || shuffled_columns(rows[i + 1])) &&
                               is_heading(rows[i + 1]);
    if (is_heading(rows[i]) && !later_heading) {
      const auto shuffled = numbered_column(rows[i]) ? std::nullopt : shuffled_columns(rows[i]);
      Layout layout = shuffled
                          ? *shuffled
                          : Layout{.first_column = first_column_under(rows[i], rows.subspan(i + 1)),
                                   .headed = true};
      layout.first_row = i + 1;
      return layout;
    }
    if (marks(rows[i]) > count(rows[i], Cell::kOther)) break;
  }
  const size_t first_row = std::ranges::find_if_not(rows, is_title) - rows.begin();
  return {first_row, first_column_of(rows.subspan(first_row))};
}

}  // namespace host::table
