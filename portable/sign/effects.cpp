#include "portable/sign/effects.hpp"

namespace portable {
namespace sign {
namespace {

constexpr uint8_t kStepsForARow = 2;
constexpr uint8_t kVerticalSteps = 8 * kStepsForARow;
constexpr uint8_t kBlinkSteps = 12;
constexpr uint8_t kDissolveSteps = 32;

uint8_t entrance_steps(Effect effect, const Page& page) {
  switch (effect) {
    case Effect::kScrollRight:
      return page.sign_width + page.text_width;
    case Effect::kWipeRight:
    case Effect::kWipeLeft:
    case Effect::kSlideLeft:
    case Effect::kSlideRight:
      return page.sign_width;
    case Effect::kOpen:
    case Effect::kClose:
      return (page.sign_width + 1) / 2;
    case Effect::kRollUp:
    case Effect::kRollDown:
    case Effect::kWipeUp:
    case Effect::kWipeDown:
      return kVerticalSteps;
    case Effect::kDissolve:
      return kDissolveSteps;
    default:
      return 0;
  }
}

uint8_t column_at(const Page& page, int16_t x) {
  return x >= 0 && x < page.sign_width ? page.columns[x] : 0;
}

/// Each dot has a step of its own at which to come on, which a hash of its place scatters.
uint8_t dots_by(uint8_t step, uint8_t x) {
  constexpr unsigned kGoldenRatio = 40503;
  uint8_t dots = 0;
  for (uint8_t y = 0; y != 8; ++y) {
    auto hash = static_cast<uint16_t>((x * 8U + y) * kGoldenRatio);
    hash = static_cast<uint16_t>((hash ^ hash >> 8) * kGoldenRatio);
    if ((hash >> 8) / (256 / kDissolveSteps) <= step) dots |= 1 << y;
  }
  return dots;
}

uint8_t entering_column(Effect effect, const Page& page, uint8_t step, uint8_t x) {
  const uint8_t column = page.columns[x];
  const uint8_t from_right = page.sign_width - 1 - x;
  const uint8_t from_edge = x < from_right ? x : from_right;
  const uint8_t columns_left = page.sign_width - 1 - step;
  const uint8_t rows_left = step < kVerticalSteps ? (kVerticalSteps - step) / kStepsForARow : 0;
  switch (effect) {
    case Effect::kScrollRight:
      return column_at(page, x + (page.sign_width + page.text_width) / 2 - 1 - step);
    case Effect::kWipeRight:
      return x <= step ? column : 0;
    case Effect::kWipeLeft:
      return from_right <= step ? column : 0;
    case Effect::kWipeUp:
      return column & 0xFF << rows_left;
    case Effect::kWipeDown:
      return column & 0xFF >> rows_left;
    case Effect::kRollUp:
      return column << rows_left;
    case Effect::kRollDown:
      return column >> rows_left;
    case Effect::kSlideLeft:
      return column_at(page, x - columns_left);
    case Effect::kSlideRight:
      return column_at(page, x + columns_left);
    case Effect::kOpen:
      return (page.sign_width - 1) / 2 - from_edge <= step ? column : 0;
    case Effect::kClose:
      return from_edge <= step ? column : 0;
    default:
      return column & dots_by(step, x);
  }
}

}  // namespace

uint32_t steps_of(Effect effect, const Page& page, uint32_t hold_steps) {
  return entrance_steps(effect, page) + (effect == Effect::kScrollRight ? 0 : hold_steps);
}

void draw(Effect effect, const Page& page, uint32_t step, uint8_t* picture) {
  const bool entering = step < entrance_steps(effect, page);
  const bool dark = effect == Effect::kBlink && step / kBlinkSteps % 2 != 0;
  for (uint8_t x = 0; x != page.sign_width; ++x) {
    picture[x] = entering ? entering_column(effect, page, step, x) : dark ? 0 : page.columns[x];
  }
}

}  // namespace sign
}  // namespace portable
