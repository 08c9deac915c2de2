#include "host/patterns/picture.hpp"

#include <algorithm>

#include "host/io_names.hpp"
#include "protocol/import/pattern.hpp"

namespace host {
namespace {

constexpr size_t kLargestScale = 128;

/// The sizes of block that would make it 8 blocks one way, largest first.
std::vector<size_t> scales_of(size_t width, size_t height) {
  std::vector<size_t> scales;
  for (const size_t side : {std::max(width, height), std::min(width, height)}) {
    const size_t scale = side / 8;
    if (scale == 0 || scale > kLargestScale || side % 8 != 0 || width % scale != 0 ||
        height % scale != 0)
      continue;
    if (std::max(width, height) / scale <= protocol::kMaxFrames) scales.push_back(scale);
  }
  if (!scales.empty() && scales.back() == 1) return {1};
  return scales;
}

[[noreturn]] void refuse_size(size_t width, size_t height) {
  fail(
      "the picture is {} x {}; it must be 8 pixels one way, and {} at most the other, or be such a "
      "picture scaled up by a whole number",
      width, height, protocol::kMaxFrames);
}

/// Nothing unless each block is all one way, but for a rim that may be a grid line or a blur.
std::optional<std::vector<bool>> blocks_of(const Picture& picture, size_t scale) {
  const size_t rim = scale / 5;
  std::vector<bool> blocks;
  for (size_t top = 0; top < picture.height; top += scale) {
    for (size_t left = 0; left < picture.width; left += scale) {
      blocks.push_back(picture.lit[(top + rim) * picture.width + left + rim]);
      for (size_t y = top + rim; y < top + scale - rim; ++y) {
        for (size_t x = left + rim; x < left + scale - rim; ++x) {
          if (picture.lit[y * picture.width + x] != blocks.back()) return std::nullopt;
        }
      }
    }
  }
  return blocks;
}

}  // namespace

Picture::Picture(size_t width, size_t height) : width(width), height(height) {
  if (scales_of(width, height).empty()) refuse_size(width, height);
  lit.resize(width * height);
}

Pattern Picture::pattern() const {
  for (const size_t scale : scales_of(width, height)) {
    const auto blocks = blocks_of(*this, scale);
    if (!blocks) continue;
    const bool by_rows = width / scale == 8;
    const size_t frames = blocks->size() / 8;
    Pattern pattern;
    for (size_t index = 0; index < frames; ++index) {
      uint8_t frame = 0;
      for (size_t led = 0; led < 8; ++led) {
        if ((*blocks)[by_rows ? 8 * index + led : frames * led + index]) frame |= 1 << led;
      }
      pattern.add(frame);
    }
    if (scale != 1) {
      pattern.notes.push_back(
          fmt::format("the picture was read as {} x {} pixels, scaled up {} times", width / scale,
                      height / scale, scale));
    }
    return pattern;
  }
  refuse_size(width, height);
}

}  // namespace host
