#pragma once

#include <vector>

#include "host/patterns/pattern.hpp"

namespace host {

/// Pixels that are on or off, row by row.
struct Picture {
  /// Refuses a size that cannot be a pattern, before any memory is taken for it.
  Picture(size_t width, size_t height);

  /// 8 pixels wide is a frame a row. 8 high is a frame a column, with LED 1 at the top. Pixel art
  /// that has been scaled up is first scaled down.
  Pattern pattern() const;

  size_t width;
  size_t height;
  std::vector<bool> lit;
};

}  // namespace host
