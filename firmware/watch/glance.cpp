#include "firmware/watch/glance.hpp"

#include "firmware/runtime/keypad.hpp"
#include "firmware/watch/face.hpp"
#include "firmware/watch/menu.hpp"
#include "firmware/watch/pages.hpp"
#include "firmware/watch/settings.hpp"
#include "firmware/watch/stopwatch.hpp"
#include "firmware/watch/timekeeper.hpp"
#include "hal/api/standby.hpp"

namespace firmware {
namespace watch {
namespace glance {
namespace {

constexpr uint8_t kSw1 = 1;
constexpr uint8_t kSw2 = 2;

constexpr uint16_t ticks(uint16_t ms) { return ms / Keypad::kPollMs; }
constexpr uint16_t kGlanceTicks = ticks(5000);
constexpr uint16_t kEditingTicks = ticks(20000);  ///< Enough to hold SW1 through any field.
constexpr uint16_t kWarningTicks = ticks(1200);
constexpr uint8_t kBlinkBit = 16;

constexpr uint8_t kLowPercent = 10;
constexpr uint8_t kLowCellBrightness = 1;
constexpr uint8_t kUnmeasured = 0xFF;

Keypad keypad;
Page page;
uint16_t ticks_since_press;
uint8_t blink_ticks;
uint8_t charge_percent;

bool editing() { return menu::state() == menu::State::kEditing; }

/// True if the display should slide to something new.
bool obey(Keypad::Press press) {
  if (press.button == 0) return false;
  if (!press.repeat) ticks_since_press = 0;
  blink_ticks = 0;
  if (press.button == kSw1 && editing()) {
    menu::advance();
    return false;
  }
  if (press.button == kSw2 && page == kStopwatchPage &&
      timekeeper::state() == portable::rtc::State::kGood) {
    if (press.repeat) {
      stopwatch::reset();
    } else {
      stopwatch::start_or_stop(timekeeper::raw_seconds());
    }
    return false;
  }
  if (press.repeat) return false;
  if (press.button == kSw2) {
    page = kTimePage;
    menu::enter();
  } else if (menu::state() == menu::State::kClosed) {
    page = static_cast<Page>((page + 1) % kPages);
  } else {
    menu::advance();
  }
  return true;
}

void draw(bool slide) {
  Line line;
  if (menu::state() != menu::State::kClosed) {
    menu::write(line, (++blink_ticks & kBlinkBit) == 0);
  } else if (charge_percent <= kLowPercent && ticks_since_press >= kGlanceTicks - kWarningTicks) {
    line.set(HAL_TEXT("Low cell"));
    slide = true;
  } else {
    write_page(page, charge_percent, line);
  }
  face::draw(line, slide       ? face::Motion::kSlide
                   : editing() ? face::Motion::kNone
                               : face::Motion::kRoll);
}

}  // namespace

void begin() {
  keypad.ignore_held();
  page = kTimePage;
  ticks_since_press = 0;
  charge_percent = kUnmeasured;
}

void tick(uint8_t buttons) {
  if (charge_percent == kUnmeasured) charge_percent = hal::standby::charge_percent();
  const bool slide = obey(keypad.feed(buttons));

  // Only a fresh press puts off the end, so a stuck button cannot drain the cell.
  const bool patient = editing() && keypad.held() != kSw2;
  if (++ticks_since_press < (patient ? kEditingTicks : kGlanceTicks)) return draw(slide);
  menu::abandon();
  face::clear();
}

uint8_t brightness() {
  const uint8_t chosen = settings::now.choices[kBrightness];
  return charge_percent <= kLowPercent && chosen > kLowCellBrightness ? kLowCellBrightness : chosen;
}

bool over() { return !editing() && ticks_since_press >= kGlanceTicks; }

}  // namespace glance
}  // namespace watch
}  // namespace firmware
