#include "firmware/watch/face.hpp"

#include "hal/flash.hpp"
#include "portable/font/seven_rows.hpp"

namespace firmware {
namespace watch {
namespace face {
namespace {

using hal::characters::kColumnsEach;
using hal::characters::kCount;

constexpr uint8_t kSteps = 8;

/// The font from space to z, with each letter in the middle of its cell.
struct Letters {
  uint8_t columns['z' - ' ' + 1][kColumnsEach];

  constexpr Letters() : columns{} {
    for (uint8_t index = 0; index <= 'z' - ' '; ++index) {
      const auto glyph = portable::font::in_seven_rows(portable::font::kGlyphs[index]);
      const uint8_t margin = (kColumnsEach - glyph.width) / 2;
      for (uint8_t x = 0; x != glyph.width; ++x) columns[index][margin + x] = glyph.columns[x];
    }
  }
};
constexpr Letters kLetters HAL_FLASH{};

Line leaving;
Line arriving;
bool sliding;
uint8_t steps_left;
bool drawn;
uint8_t picture[kCount * kColumnsEach];

const uint8_t* cell_of(char letter) { return kLetters.columns[letter - ' ']; }

/// `lower` is `rows` short of having pushed `upper` out at the top.
void draw_cell(uint8_t* target, char upper, char lower, uint8_t rows) {
  const uint8_t* top = cell_of(upper);
  const uint8_t* bottom = cell_of(lower);
  for (uint8_t left = kColumnsEach; left != 0; --left) {
    const uint16_t both = hal::from_flash(*bottom++) << 8 | hal::from_flash(*top++);
    *target++ = static_cast<uint16_t>(both << rows) >> 8;
  }
}

void draw_step() {
  uint8_t* target = picture;
  for (uint8_t place = 0; place != kCount; ++place, target += kColumnsEach) {
    char letter = arriving.text[place];
    uint8_t rows = letter == leaving.text[place] ? 0 : steps_left;
    if (sliding) {
      rows = 0;
      letter = place < steps_left ? leaving.text[place + kCount - steps_left]
                                  : arriving.text[place - steps_left];
    }
    draw_cell(target, leaving.text[place], letter, rows);
  }
}

}  // namespace

void draw(const Line& line, Motion motion) {
  const bool changed = memcmp(&line, &arriving, sizeof line) != 0;
  if (drawn && !changed && steps_left == 0) return;
  if (drawn && changed && motion != Motion::kNone &&
      (steps_left == 0 || motion == Motion::kSlide)) {
    leaving = arriving;
    sliding = motion == Motion::kSlide;
    steps_left = kSteps;
  }
  arriving = line;
  drawn = true;
  if (steps_left != 0) --steps_left;
  draw_step();
}

void clear() {
  memset(picture, 0, sizeof picture);
  steps_left = 0;
  drawn = false;
}

const uint8_t* columns() { return picture; }

}  // namespace face
}  // namespace watch
}  // namespace firmware
