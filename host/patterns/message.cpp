// An import message, as raw bytes or as `sweeper encode` prints it.
#include "host/io_names.hpp"
#include "host/patterns/readers.hpp"
#include "protocol/import/pattern.hpp"

namespace host {

Pattern read_message(std::string_view bytes) {
  if (bytes.size() < protocol::kFramesOffset) fail("a message needs a count and a delay");
  const auto count = static_cast<uint8_t>(bytes[protocol::kCountOffset]);
  const std::string_view frames = bytes.substr(protocol::kFramesOffset);
  if (count != frames.size()) {
    fail("the message's first byte counts {} frames, but it has {}", count, frames.size());
  }
  Pattern pattern{.delay_ms = bytes[protocol::kDelayOffset]};
  for (const char frame : frames) pattern.add(frame);
  return pattern;
}

std::optional<std::string> parse_hex_bytes(std::string_view text) {
  std::string bytes;
  for (const std::string_view pair : words(text, " \n")) {
    const auto value = parse_number("0x" + std::string(pair));
    if (pair.size() != 2 || !value || pair[0] == '-') return std::nullopt;
    bytes += static_cast<char>(*value);
  }
  // A column of two-digit numbers is an array.
  if (bytes.size() < 2 || trim(text).find(' ') == std::string_view::npos) return std::nullopt;
  return bytes;
}

}  // namespace host
