// A reader for each kind of recording. Their errors begin with a line's number and a colon.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/error.hpp"
#include "io/text.hpp"
#include "sim/parts/waveform.hpp"

namespace sim::capture {

struct Channel {
  std::string name;
  std::vector<Edge> levels{};  ///< The first, and then each change.

  void set(Time at, bool high) {
    if (levels.empty() || levels.back().high != high) levels.push_back({at, high});
  }
};

struct Recording {
  std::vector<Channel> channels;
  Time end = Time::min();

  /// Refuses a time that goes backwards, or is too large to be from the recording's start.
  void advance_to(double seconds);
};

/// Calls `read` with each line, and puts the line's number before any error.
template <typename Read>
void for_each_line(std::string_view text, Read read) {
  for (size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    try {
      read(io::trim(line));
    } catch (const io::Error& error) {
      io::fail("{}: {}", number, error.what());
    }
  }
}

/// Such as "100 ns" or "24 MHz", in seconds or hertz. Throws if it is neither.
double quantity(std::string_view text);

Recording read_vcd(std::string_view text);
Recording read_csv(std::string_view text);

}  // namespace sim::capture
