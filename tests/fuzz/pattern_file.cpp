// Any file gives a pattern that the kit can hold, or an Error. The first byte chooses the format.
#include <array>
#include <cstdlib>

#include "host/patterns/readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  constexpr std::array kFormats{"",      "",      "",      "text",    "table",
                                "array", "cells", "pairs", "message", "png"};
  if (size == 0) return 0;
  try {
    const host::Pattern pattern = host::read_pattern(
        {reinterpret_cast<const char*>(data) + 1, size - 1}, data[0] < 128 ? "p" : "p.csv",
        {.format = kFormats[data[0] % kFormats.size()]});
    const host::Bytes message = pattern.message();
    const host::Pattern again =
        host::read_pattern(std::string(message.begin(), message.end()), "p.bin");
    if (pattern.frames.empty() || pattern.frames.size() > 128 || again.frames != pattern.frames)
      std::abort();
  } catch (const io::Error& error) {
    if (error.what()[0] != 'p') std::abort();  // It names the file.
  }
  return 0;
}
