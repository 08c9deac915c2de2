#include "firmware/marquee/screen.hpp"

#include "firmware/marquee/instruments.hpp"
#include "hal/api/matrix.hpp"
#include "hal/flash.hpp"
#include "portable/sign/animator.hpp"

namespace firmware {
namespace marquee {
namespace screen {
namespace {

using namespace portable;
using font::Glyph;
using font::kGlyphCount;

struct Glyphs {
  Glyph all[kGlyphCount];

  constexpr Glyphs() : all{} {
    for (uint16_t i = 0; i != kGlyphCount; ++i) all[i] = font::in_seven_rows(font::kGlyphs[i]);
  }
};
constexpr Glyphs kGlyphs HAL_FLASH{};

struct FlashFont {
  /// A question mark for a letter that it lacks.
  static Glyph glyph(sign::Symbol symbol) {
    const uint16_t letter = sign::letter_of(symbol);
    uint16_t index = 0;
    uint16_t code = 0;
    for (uint16_t stride = 256; stride != 0; stride /= 2) {
      if (index + stride >= kGlyphCount) continue;
      hal::copy_from_flash(code, kGlyphs.all[index + stride].code);
      if (code <= letter) index += stride;
    }
    Glyph found;
    hal::copy_from_flash(found, kGlyphs.all[index]);
    if (found.code != letter) hal::copy_from_flash(found, kGlyphs.all['?' - ' ']);
    return found;
  }
};
static_assert(kGlyphCount <= 512, "the search begins with a stride of 256");

sign::Animator<FlashFont, hal::matrix::kColumns> animator;

}  // namespace

void play(sign::Text text, uint16_t hold_ms) {
  animator.play(text, hal::matrix::kColumns, hold_ms / kStepMs);
}

bool step() {
  const bool last = animator.step(instruments::readings());
  hal::matrix::show(animator.picture());
  return last;
}

}  // namespace screen
}  // namespace marquee
}  // namespace firmware
