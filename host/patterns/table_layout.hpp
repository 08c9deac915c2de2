// Which rows and columns of a spreadsheet are frames and LEDs.
#pragma once

#include <array>
#include <optional>
#include <span>

#include "host/patterns/csv.hpp"

namespace host::table {

constexpr size_t kLeds = 8;

enum class Cell { kEmpty, kOff, kOn, kOther };

Cell classify(std::string_view field);
size_t count(const CsvRow& row, Cell kind);

/// How many cells say on or off.
size_t marks(const CsvRow& row);

/// The number that a label such as "LED 3" or "7" ends with.
std::optional<long> ending_number(std::string_view label);

struct Layout {
  size_t first_row = 0;
  size_t first_column = 0;
  std::array<int, kLeds> led_of_column{0, 1, 2, 3, 4, 5, 6, 7};
  bool headed = false;  ///< Then the other columns are known to be notes.
};

Layout find_layout(std::span<const CsvRow> rows);

}  // namespace host::table
