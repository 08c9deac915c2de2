#include "tests/support/watch.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "portable/font/seven_rows.hpp"
#include "tests/support/health.hpp"
#include "tests/support/kit.hpp"

namespace test {

using namespace std::chrono_literals;

std::time_t at(const std::string& text) {
  std::tm parts{};
  EXPECT_NE(strptime(text.c_str(), "%F %T", &parts), nullptr) << text;
  return timegm(&parts);
}

Watch::Watch(const std::string& time, const sim::WatchOptions& options)
    : sim::Watch(image("watch.hex"), options) {
  if (time.empty()) return;
  set_rtc(time);
  fall_asleep();
  set_rtc(time);
}

Watch::~Watch() { expect_healthy(chip); }

void Watch::press(std::string_view buttons) {
  for (const char button : buttons) {
    for (const bool down : {true, false}) {
      for (const bool bounce : {false, true, false, true, false}) {
        hold(down != bounce ? button - '0' : 0);
        wait(400us);
      }
      wait(70ms);
    }
  }
}

void Watch::enter(const std::string& item) {
  if (chip.powered_down()) press("1");
  press("2");
  for (int tries = 0; tries < 8 && !read().starts_with(item); ++tries) press("1");
  ASSERT_TRUE(read().starts_with(item));
  press("2");
}

void Watch::choose_brightness(int level) {
  enter("Bright");
  while (read().back() != '0' + level) press("1");
  press("2");
}

sim::Time Watch::fall_asleep() {
  const sim::Time began = now();
  while (!chip.powered_down() && now() < began + 60s) wait(20ms);
  return now() - began;
}

void Watch::reset() {
  chip.hold_reset(true);
  chip.hold_reset(false);
}

std::string Watch::glimpse() const {
  const sim::Bytes columns = display.picture(now());
  std::string text(sim::Hdsp::kCharacters, '?');
  for (char letter = 'z'; letter >= ' '; --letter) {
    const auto glyph = portable::font::in_seven_rows(portable::font::kGlyphs[letter - ' ']);
    sim::Bytes cell(sim::Hdsp::kColumns);
    std::copy_n(glyph.columns, glyph.width, cell.begin() + (sim::Hdsp::kColumns - glyph.width) / 2);
    for (size_t place = 0; place < text.size(); ++place) {
      if (std::equal(cell.begin(), cell.end(), &columns[place * cell.size()])) text[place] = letter;
    }
  }
  return text;
}

std::string Watch::read() {
  std::string text = glimpse();
  for (int same = 0, tries = 0; same < 3 && tries < 40; ++tries) {
    wait(15ms);
    const std::string before = std::exchange(text, glimpse());
    same = text == before && text.find('?') == std::string::npos ? same + 1 : 0;
  }
  return text;
}

}  // namespace test
