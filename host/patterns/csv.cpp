#include "host/patterns/csv.hpp"

#include <algorithm>

#include "host/io_names.hpp"

namespace host {
namespace {

std::vector<CsvRow> split_rows(std::string_view text, char separator) {
  std::vector<CsvRow> rows{{1, {""}}};
  int line = 1;
  for (size_t i = 0; i < text.size(); ++i) {
    std::string& field = rows.back().fields.back();
    if (text[i] == separator) {
      rows.back().fields.emplace_back();
    } else if (text[i] == '\n') {
      rows.push_back({++line, {""}});
    } else if (text[i] != '"' || !field.empty()) {
      if (text[i] != ' ' || !field.empty()) field += text[i];
    } else {
      size_t end = i + 1;
      while ((end = text.find('"', end)) != std::string_view::npos &&
             text.substr(end, 2) == "\"\"") {
        end += 2;
      }
      if (end == std::string_view::npos) {  // A stray quote is just a character.
        field += '"';
        continue;
      }
      field = text.substr(i + 1, end - i - 1);
      line += static_cast<int>(std::ranges::count(field, '\n'));
      i = end;
    }
  }
  for (CsvRow& row : rows) {
    for (std::string& field : row.fields) field = std::string(trim(field));
  }
  std::erase_if(rows, [](const CsvRow& row) { return row.fields == std::vector<std::string>{""}; });
  return rows;
}

}  // namespace

std::vector<CsvRow> parse_csv(std::string_view text) {
  std::vector<CsvRow> best;
  std::pair<ptrdiff_t, size_t> best_score{-1, 0};
  for (const char separator : {'\t', ';', ','}) {
    std::vector<CsvRow> rows = split_rows(text, separator);
    const auto wide = [](const CsvRow& row) { return row.fields.size() >= 8; };
    std::pair<ptrdiff_t, size_t> score{std::ranges::count_if(rows, wide), 0};
    if (score.first == 0) {
      for (const CsvRow& row : rows) score.second += row.fields.size();
    }
    if (score <= best_score) continue;
    best_score = score;
    best = std::move(rows);
  }
  return best;
}

}  // namespace host
