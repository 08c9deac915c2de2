#include "sim/record/gif.hpp"

#include <fcntl.h>
#include <gif_lib.h>

#include <array>
#include <bit>
#include <utility>

#include "io/files.hpp"

namespace sim {
namespace {

using namespace std::chrono_literals;

struct Box {
  int left;
  int top;
  int right;
  int bottom;
};

Box changed_box(const Picture& before, const Picture& after) {
  if (before.pixels.empty()) return {0, 0, after.width - 1, after.height - 1};
  Box box{after.width - 1, after.height - 1, 0, 0};
  for (int y = 0; y < after.height; ++y) {
    for (int x = 0; x < after.width; ++x) {
      if (before.at(x, y) == after.at(x, y)) continue;
      box = {std::min(box.left, x), std::min(box.top, y), std::max(box.right, x), y};
    }
  }
  return box.left <= box.right ? box : Box{};
}

/// giflib's own way makes a file that only its owner can read.
GifFileType* create(const std::filesystem::path& path) {
  const int descriptor = creat(path.c_str(), 0666);
  GifFileType* file = descriptor < 0 ? nullptr : EGifOpenFileHandle(descriptor, nullptr);
  if (file == nullptr) io::throw_system_error("write", path);
  return file;
}

}  // namespace

GifWriter::GifWriter(const std::filesystem::path& path, int width, int height,
                     const std::vector<Colour>& palette)
    : path_(path), file_(create(path)) {
  std::vector<GifColorType> colours;
  colours.reserve(palette.size());
  for (const Colour& colour : palette) colours.push_back({colour.red, colour.green, colour.blue});
  const ColorMapObject map{static_cast<int>(colours.size()), std::countr_zero(colours.size()),
                           false, colours.data()};
  constexpr std::array<uint8_t, 3> kLoopForever{1, 0, 0};

  // These few bytes are buffered, so a failure shows in a later write.
  EGifSetGifVersion(file_, true);
  EGifPutScreenDesc(file_, width, height, 8, 0, &map);
  EGifPutExtensionLeader(file_, APPLICATION_EXT_FUNC_CODE);
  EGifPutExtensionBlock(file_, 11, "NETSCAPE2.0");
  EGifPutExtensionBlock(file_, kLoopForever.size(), kLoopForever.data());
  EGifPutExtensionTrailer(file_);
}

GifWriter::~GifWriter() {
  if (file_ != nullptr) EGifCloseFile(file_, nullptr);
}

void GifWriter::add(Picture picture, Time duration) {
  constexpr Time kLongestFrame = 600s;
  if (picture.pixels != pending_.pixels || pending_duration_ > kLongestFrame) write_pending();
  pending_ = std::move(picture);
  pending_duration_ += duration;
}

void GifWriter::write_pending() {
  if (pending_.pixels.empty()) return;
  const GraphicsControlBlock control{DISPOSE_DO_NOT, false,
                                     static_cast<int>(std::exchange(pending_duration_, {}) / 10ms),
                                     NO_TRANSPARENT_COLOR};
  std::array<GifByteType, 4> extension{};
  EGifGCBToExtension(&control, extension.data());
  check(EGifPutExtension(file_, GRAPHICS_EXT_FUNC_CODE, extension.size(), extension.data()));

  const Box box = changed_box(written_, pending_);
  const int width = box.right - box.left + 1;
  check(
      EGifPutImageDesc(file_, box.left, box.top, width, box.bottom - box.top + 1, false, nullptr));
  for (int y = box.top; y <= box.bottom; ++y) {
    check(EGifPutLine(file_, &pending_.at(box.left, y), width));
  }
  written_ = std::exchange(pending_, {});
}

void GifWriter::finish() {
  write_pending();
  check(EGifCloseFile(std::exchange(file_, nullptr), nullptr));
}

void GifWriter::check(int status) const {
  if (status == GIF_ERROR) io::throw_system_error("write", path_);
}

}  // namespace sim
