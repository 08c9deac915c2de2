#pragma once

#include <filesystem>
#include <vector>

#include "sim/image/image.hpp"
#include "sim/record/glow.hpp"
#include "sim/time.hpp"

struct GifFileType;

namespace sim {

/// Pixels, row by row, as indexes into a palette.
struct Picture {
  int width = 0;
  int height = 0;
  Bytes pixels{};

  uint8_t& at(int x, int y) { return pixels[static_cast<size_t>(y) * width + x]; }
  uint8_t at(int x, int y) const { return pixels[static_cast<size_t>(y) * width + x]; }
};

/// Writes an animated GIF that loops. Each frame stores only the rectangle that changed.
class GifWriter {
 public:
  /// The palette's size must be a power of two.
  GifWriter(const std::filesystem::path& path, int width, int height,
            const std::vector<Colour>& palette);
  ~GifWriter();
  GifWriter(const GifWriter&) = delete;
  GifWriter& operator=(const GifWriter&) = delete;

  /// A GIF counts time in steps of 10 ms.
  void add(Picture picture, Time duration);

  void finish();

 private:
  void write_pending();
  void check(int status) const;

  std::filesystem::path path_;
  GifFileType* file_;
  Picture written_;
  Picture pending_;
  Time pending_duration_{};
};

}  // namespace sim
