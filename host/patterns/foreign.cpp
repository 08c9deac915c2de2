// Kinds of file that we know and do not read.
#include <array>

#include "host/patterns/readers.hpp"

namespace host {
namespace {

using namespace std::string_view_literals;

struct Foreign {
  size_t offset;
  std::string_view mark;
  std::string_view what;
  std::string_view cure;
};

constexpr auto kSaveAsPng = "save it as PNG"sv;
constexpr auto kSaveAsText = "save it as CSV or as plain text"sv;
constexpr auto kUnpack = "unpack it first"sv;

constexpr std::array kForeign{
    Foreign{0, "PK\3\4", "an office document or a ZIP", kSaveAsText},
    Foreign{0, "\xD0\xCF\x11\xE0", "an office document", kSaveAsText},
    Foreign{0, "{\\rtf", "rich text (RTF)", kSaveAsText},
    Foreign{0, "%PDF", "a PDF", kSaveAsText},
    Foreign{0, "GIF8", "a GIF picture", kSaveAsPng},
    Foreign{0, "\xFF\xD8\xFF", "a JPEG picture", kSaveAsPng},
    Foreign{8, "WEBP", "a WebP picture", kSaveAsPng},
    Foreign{4, "ftyp", "a HEIF or AVIF picture, or a film", kSaveAsPng},
    Foreign{0, "II*\0"sv, "a TIFF picture", kSaveAsPng},
    Foreign{0, "MM\0*"sv, "a TIFF picture", kSaveAsPng},
    Foreign{0, "8BPS", "a Photoshop picture", kSaveAsPng},
    Foreign{0, "gimp xcf", "a GIMP picture", kSaveAsPng},
    Foreign{0, "/* XPM */", "an XPM picture", kSaveAsPng},
    Foreign{0, "<svg", "an SVG drawing", kSaveAsPng},
    Foreign{0, "<?xml", "XML, such as an SVG drawing", "save it as PNG or CSV"},
    Foreign{0, "\x1F\x8B\x08", "compressed with gzip", kUnpack},
    Foreign{0, "7z\xBC\xAF", "a 7-Zip archive", kUnpack},
    Foreign{0, "BM", "a BMP picture", kSaveAsPng},
    Foreign{0, "\0\0\1\0"sv, "an icon", kSaveAsPng},
    Foreign{4, "\xE0\xA5", "an Aseprite picture", kSaveAsPng},
};

bool is_netpbm(std::string_view bytes) {
  return bytes.size() > 2 && bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '7' &&
         std::isspace(static_cast<uint8_t>(bytes[2])) != 0;
}

}  // namespace

void refuse_foreign(std::string_view bytes) {
  if (is_netpbm(bytes)) fail("this is a PBM, PGM or PPM picture; {}", kSaveAsPng);
  for (const auto& [offset, mark, what, cure] : kForeign) {
    if (bytes.size() > offset && bytes.substr(offset).starts_with(mark))
      fail("this is {}; {}", what, cure);
  }
}

}  // namespace host
