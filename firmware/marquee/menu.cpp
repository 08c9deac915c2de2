#include "firmware/marquee/menu.hpp"

#include "firmware/marquee/instruments.hpp"
#include "firmware/marquee/screen.hpp"
#include "firmware/marquee/settings.hpp"
#include "firmware/marquee/show.hpp"

namespace firmware {
namespace marquee {
namespace menu {
namespace {

using portable::Moment;
using portable::sign::Writer;

constexpr uint16_t kTimeOutSteps = 60000 / screen::kStepMs;
constexpr uint16_t kErrorSteps = 1500 / screen::kStepMs;
constexpr uint8_t kBlinkSteps = 12;

enum Place : uint8_t {
  kClosed,
  kSettings,
  kSetTime,
  kBright,
  kHour,
  kMinute,
  kDay,
  kMonth,
  kYear,
  kLevel,
  kError,
  kOk,
};

Place place;
Moment draft;
uint8_t level;
uint16_t steps_since_key;
uint8_t words[portable::sign::packed_size(sizeof "Set time")];

void turn(uint8_t& value, uint8_t least, uint8_t most, Key key) {
  if (key == Key::kUp) {
    value = value >= most ? least : value + 1;
  } else {
    value = value <= least ? most : value - 1;
  }
}

bool has_value() { return place >= kHour && place <= kLevel; }

void turn_value(Key key) {
  if (place == kHour) turn(draft.hour, 0, 23, key);
  if (place == kMinute) turn(draft.minute, 0, 59, key);
  if (place == kDay) turn(draft.day, 1, 31, key);
  if (place == kMonth) turn(draft.month, 1, 12, key);
  if (place == kYear) turn(draft.year, 0, portable::kLastYear, key);
  if (place == kLevel) turn(level, 0, kAutomaticBrightness, key);
}

void close() {
  place = kClosed;
  show::restart();
}

void begin_setting_time() {
  draft = instruments::readings().local;
  if (!portable::is_real(draft)) draft = {26, 1, 1, 12, 0, 0};
  draft.second = 0;
  place = kHour;
}

void take_set() {
  switch (place) {
    case kSettings:
      return close();
    case kSetTime:
      return begin_setting_time();
    case kBright:
      level = settings::now.brightness;
      place = kLevel;
      return;
    case kLevel:
      settings::now.brightness = level;
      settings::save();
      return close();
    case kYear:
      place = portable::is_real(draft) ? kOk : kError;
      return;
    case kOk:
      instruments::set_local_time(draft);
      return close();
    default:
      place = static_cast<Place>(place + 1);
  }
}

void take_up_or_down(Key key) {
  if (has_value()) return turn_value(key);
  if (place == kOk && key == Key::kUp) return close();
  auto next = static_cast<uint8_t>(place);
  turn(next, kSettings, kBright, key);
  place = place == kOk ? kHour : static_cast<Place>(next);
}

void add_blinking(char letter, bool lit, Writer& writer) {
  if (lit) return writer.add(letter);
  writer.add(portable::sign::kFigureSpace);
}

void add_field(Place field, uint8_t value, bool lit, Writer& writer) {
  add_blinking('0' + value / 10, lit || place != field, writer);
  add_blinking('0' + value % 10, lit || place != field, writer);
}

void write(bool lit, Writer& writer) {
  if (place == kSettings) writer.add("Settings");
  if (place == kSetTime) writer.add("Set time");
  if (place == kBright || place == kLevel) writer.add("Bright");
  if (place == kError) writer.add("ERROR");
  if (place == kOk && lit) writer.add("OK");
  if (place == kLevel) {
    writer.add(' ');
    add_blinking(level == kAutomaticBrightness ? 'A' : '1' + level, lit, writer);
  } else if (place == kHour || place == kMinute) {
    add_field(kHour, draft.hour, lit, writer);
    writer.add(':');
    add_field(kMinute, draft.minute, lit, writer);
  } else if (has_value()) {
    add_field(kDay, draft.day, lit, writer);
    writer.add('.');
    add_field(kMonth, draft.month, lit, writer);
    writer.add('.');
    add_field(kYear, draft.year, lit, writer);
  }
}

}  // namespace

bool is_open() { return place != kClosed; }

void press(Key key, bool repeat) {
  if (repeat && (key == Key::kSet || !has_value())) return;
  steps_since_key = 0;
  if (place == kError) {
    place = kDay;
  } else if (key == Key::kSet) {
    take_set();
  } else {
    take_up_or_down(key);
  }
}

void step() {
  if (++steps_since_key == kTimeOutSteps) return close();
  if (place == kError && steps_since_key == kErrorSteps) {
    place = kDay;
    steps_since_key = 0;
  }
  Writer writer(words);
  write(steps_since_key / kBlinkSteps % 2 == 0, writer);
  screen::play(writer.text(), 0);
  screen::step();
}

uint8_t brightness() { return place == kLevel ? level : settings::now.brightness; }

}  // namespace menu
}  // namespace marquee
}  // namespace firmware
