// How the numbers of one array make frames.
#pragma once

#include "host/patterns/pattern.hpp"
#include "host/patterns/sketch.hpp"

namespace host::sketch {

/// `format` is bytes, cells or pairs. With any other, the array's own layout decides.
Pattern read_frames(const Array& array, const Sketch& sketch, std::string_view format);

/// Gives the pattern one delay, by repeating the frames that stay for longer.
void apply_durations(Pattern& pattern, const std::vector<uint64_t>& durations_ms);

std::vector<uint64_t> values_of(const Array& array, const Sketch& sketch);

}  // namespace host::sketch
