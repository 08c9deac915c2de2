// How a page that fits the sign arrives.
#pragma once

#include <stdint.h>

namespace portable {
namespace sign {

/// Marquees store these numbers. Each is named for the way that it moves.
enum class Effect : uint8_t {
  kStill,
  kScrollLeft,
  kWipeRight,
  kRollUp,
  kBlink,
  kScrollRight,
  kWipeLeft,
  kWipeUp,
  kWipeDown,
  kRollDown,
  kSlideLeft,
  kSlideRight,
  kOpen,
  kClose,
  kDissolve,
};
constexpr uint8_t kEffects = 15;

/// A page as it stands when it has arrived: a byte a column, with bit 0 at the top.
struct Page {
  const uint8_t* columns;
  uint8_t sign_width;
  uint8_t text_width;  ///< Of the part in the middle that is not margin.
};

/// How long the page lasts, if it is to stand for `hold_steps`. A scroll does not stand.
uint32_t steps_of(Effect effect, const Page& page, uint32_t hold_steps);

/// Not for kScrollLeft, which needs no Page, and so suits text of any length.
void draw(Effect effect, const Page& page, uint32_t step, uint8_t* picture);

}  // namespace sign
}  // namespace portable
