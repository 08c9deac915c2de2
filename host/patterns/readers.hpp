// A reader for each kind of pattern file. Text reaches them as UTF-8 with \n line ends.
#pragma once

#include <fmt/format.h>

#include <optional>
#include <string_view>

#include "host/io_names.hpp"
#include "host/patterns/pattern.hpp"

namespace host {

/// An error that knows its line, from 1.
struct LineError : Error {
  LineError(int number, const std::string& cause) : Error(cause), line(number) {}
  int line;
};

/// Runs `read`, and gives this line to any error that it throws.
template <typename Read>
void at_line(int line, Read read) {
  try {
    read();
  } catch (const LineError&) {
    throw;
  } catch (const Error& error) {
    throw LineError(line, error.what());
  }
}

/// What the user has said about a file. Whatever is empty is told from the file itself.
struct Reading {
  std::string format{};
  std::string array{};
};

Pattern read_pattern(std::string_view bytes, const std::filesystem::path& name,
                     const Reading& reading = {});

Pattern read_drawing(std::string_view text);
Pattern read_table(std::string_view text);
Pattern read_array(std::string_view text, const Reading& reading = {});
Pattern read_message(std::string_view bytes);
Pattern read_png(std::string_view bytes);

/// The bytes of text such as "02 28 01 80", if that is all it is.
std::optional<std::string> parse_hex_bytes(std::string_view text);

/// Throws, with the cure, if it is a kind of file that we know and do not read.
void refuse_foreign(std::string_view bytes);

/// Throws if it is a table with too few columns to be frames.
void refuse_narrow_table(std::string_view text);

bool looks_like_table(std::string_view text);
bool looks_like_array(std::string_view text);

/// Whether a character of a drawing is an LED that is on, or off; nothing if it is neither.
std::optional<bool> drawn_cell(char32_t character);

/// Takes a line such as "delay 40". False if it is not about the delay.
bool read_delay(std::string_view line, Pattern& pattern);

/// Columns of letters, top row on LED 1, to be seen by waving the board.
Pattern spell(std::string_view text);

}  // namespace host
