#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "sim/image/image.hpp"

namespace host {

using sim::Bytes;

struct Pattern {
  static constexpr uint8_t kDefaultDelayMs = 100;

  Bytes frames{};  ///< A byte for each board that a frame spans, in turn. Bit 0 is its LED 1.
  std::optional<uint8_t> delay_ms{};
  int boards = 1;
  bool for_waving = false;           ///< Any fading would smear it.
  std::vector<std::string> notes{};  ///< How the file was read, wherever there was a choice.

  /// Refuses a frame too many.
  void add(uint8_t frame);

  /// A frame of 8 to 64 cells. The first sets how many boards the pattern spans.
  void add(const std::vector<bool>& cells);

  /// The import message.
  Bytes message() const;

  /// In the text format.
  std::string drawing() const;
};

/// Where a pattern comes from, and what the user wants changed in it.
struct PatternSource {
  std::string file{};  ///< "-" is standard input.
  std::optional<std::string> text{};
  std::string format{};  ///< Empty to tell from the file.
  std::string array{};
  std::optional<int> delay_ms{};
  bool invert = false;

  bool given() const { return !file.empty() || text; }
};

/// Prints the notes on standard error.
Pattern load_pattern(const PatternSource& source);

}  // namespace host
