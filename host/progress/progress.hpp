// `sweeper progress`.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace host {

/// The last "3 of 17", "[3/17]" or "42%" in the text, as a level from 0 to 255.
std::optional<uint8_t> latest_progress(std::string_view text);

/// Copies standard input to standard output, and shows its progress as a bar.
void show_progress(const std::string& port);

}  // namespace host
