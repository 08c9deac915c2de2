// A picture 8 pixels wide, a frame a row; or 8 high, a frame a column with LED 1 at the top.
#include <png.h>

#include <algorithm>
#include <functional>
#include <memory>

#include "host/patterns/readers.hpp"
#include "protocol/import/pattern.hpp"

namespace host {
namespace {

struct Pixel {
  uint8_t red;
  uint8_t green;
  uint8_t blue;
  uint8_t alpha;

  bool opaque() const { return alpha >= 128; }
  int value() const { return std::max({red, green, blue}); }
  int lightness() const { return (red + green + blue) / 3; }
};

/// Anything on a clear background is on. Otherwise the brighter half of the picture's range is.
std::function<bool(const Pixel&)> lit_test(const std::vector<Pixel>& pixels) {
  constexpr int kLeastContrast = 40;
  if (!std::ranges::all_of(pixels, &Pixel::opaque)) return &Pixel::opaque;
  for (const auto measure : {&Pixel::value, &Pixel::lightness}) {
    const auto [darkest, brightest] = std::ranges::minmax(pixels, {}, measure);
    const int least = (darkest.*measure)();
    const int most = (brightest.*measure)();
    if (most - least >= kLeastContrast) {
      return [=](const Pixel& pixel) { return 2 * (pixel.*measure)() > least + most; };
    }
  }
  return [](const Pixel& pixel) { return pixel.value() >= 128; };
}

}  // namespace

Pattern read_png(std::string_view bytes) {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  const std::unique_ptr<png_image, void (*)(png_image*)> guard(&image, png_image_free);
  if (png_image_begin_read_from_memory(&image, bytes.data(), bytes.size()) == 0) {
    fail("the PNG is damaged: {}", image.message);
  }
  const bool by_rows = image.width == 8;
  const size_t frames = by_rows ? image.height : image.width;
  if ((!by_rows && image.height != 8) || frames > protocol::kMaxFrames) {
    fail("the picture is {} x {}; it must be 8 pixels one way, and {} at most the other",
         image.width, image.height, protocol::kMaxFrames);
  }
  image.format = PNG_FORMAT_RGBA;
  std::vector<Pixel> pixels(8 * frames);
  if (png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr) == 0) {
    fail("the PNG is damaged: {}", image.message);
  }

  const auto lit = lit_test(pixels);
  Pattern pattern;
  for (size_t index = 0; index < frames; ++index) {
    uint8_t frame = 0;
    for (size_t led = 0; led < 8; ++led) {
      const Pixel& pixel = pixels[by_rows ? 8 * index + led : frames * led + index];
      if (lit(pixel)) frame |= 1 << led;
    }
    pattern.add(frame);
  }
  return pattern;
}

}  // namespace host
