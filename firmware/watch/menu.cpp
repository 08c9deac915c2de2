#include "firmware/watch/menu.hpp"

#include "firmware/watch/pages.hpp"
#include "firmware/watch/settings.hpp"
#include "firmware/watch/timekeeper.hpp"

namespace firmware {
namespace watch {
namespace menu {
namespace {

using hal::characters::kColumnsEach;
using portable::Moment;

/// Those from kFirstChoice on are in the order of Choice.
enum Item : uint8_t {
  kTime,
  kDate,
  kFirstChoice,
  kAlign = kFirstChoice + kChoices,
  kLeave,
  kItems
};
const char kNames[kItems][7] HAL_FLASH = {"Time",   "Date", "12/24", "Bright",
                                          "Summer", "Trim", "Align", "Leave"};
const char kRuleNames[kSummerRules][8] HAL_FLASH = {"None", "EU", "US", "EU west", "EU east"};

/// In the order of a Moment's.
enum Field : uint8_t { kYear, kMonth, kDay, kHour, kMinute };

State menu_state;
uint8_t item;
uint8_t value;  ///< The draft of a choice, or how far the columns are to be rotated.
uint8_t rotated;
Moment draft;
uint8_t field;

Choice choice() { return static_cast<Choice>(item - kFirstChoice); }
bool clock_unset() { return timekeeper::state() >= portable::rtc::State::kJunk; }

void step(uint8_t& number, uint8_t least, uint8_t most) {
  number = number >= most ? least : number + 1;
}

uint8_t last_day() { return portable::days_in_month(draft.year, draft.month); }

void advance_field() {
  const uint8_t most[] = {portable::kLastYear, 12, last_day(), 23, 59};
  step(reinterpret_cast<uint8_t*>(&draft)[field], field == kMonth || field == kDay, most[field]);
}

void begin_editing() {
  menu_state = State::kEditing;
  draft = timekeeper::local();
  field = item == kTime && !clock_unset() ? kHour : kYear;
  value = item >= kFirstChoice && item < kAlign ? settings::now.choices[choice()] : 0;
}

/// A clock that is not set needs the date and then the time, whichever was asked for.
void finish_field() {
  if (++field == kDay && draft.day > last_day()) draft.day = last_day();
  if (field == kHour && !clock_unset()) {
    timekeeper::set_date(draft);
  } else if (field > kMinute) {
    Moment moment = clock_unset() ? draft : timekeeper::local();  // Midnight may have passed.
    moment.hour = draft.hour;
    moment.minute = draft.minute;
    moment.second = 0;
    timekeeper::set_time(moment);
  } else {
    return;
  }
  abandon();
}

void accept_value() {
  if (item == kAlign) {
    rotated = 0;
  } else {
    if (choice() == kTrim) timekeeper::set_trim(value);
    settings::now.choices[choice()] = value;
    settings::save();
  }
  abandon();
}

void write_moment(Line& line, bool field_lit) {
  if (field >= kHour) {
    const bool twelve = settings::now.choices[kTwelveHours] != 0;
    line.set(!twelve           ? HAL_TEXT("  :  :00")
             : draft.hour < 12 ? HAL_TEXT("  :   am")
                               : HAL_TEXT("  :   pm"));
    put_hour_and_minute(draft, line);
  } else {
    line.set(HAL_TEXT(""));
    line.put_number(0, draft.day < last_day() ? draft.day : last_day());
    line.put(2, portable::month_name(draft.month), portable::kNameLength);
    line.put_two_digits(6, draft.year);
  }
  static const uint8_t kPlaces[] = {6, 2, 0, 0, 3};
  if (!field_lit) line.put(kPlaces[field], "   ", field == kMonth ? 3 : 2);
}

void write_value(Line& line) {
  if (item == kAlign) return line.set(HAL_TEXT("++++++++"));
  if (choice() == kTwelveHours)
    return line.set(value != 0 ? HAL_TEXT("12 hours") : HAL_TEXT("24 hours"));
  if (choice() == kSummerRule) return line.set({kRuleNames[value]});
  if (choice() == kBrightness) {
    line.set(HAL_TEXT("Bright"));
    return line.put_number(6, value + 1);
  }
  const bool slower = value < kMostTrim;
  line.set(slower ? HAL_TEXT("-   s/wk") : HAL_TEXT("+   s/wk"));
  line.put_two_digits(1, slower ? kMostTrim - value : value - kMostTrim);
}

bool is_editing(uint8_t which) { return menu_state == State::kEditing && item == which; }

}  // namespace

State state() { return menu_state; }

void advance() {
  if (menu_state == State::kChoosing) return step(item, 0, kItems - 1);
  if (item < kFirstChoice) return advance_field();
  step(value, 0, item == kAlign ? kColumnsEach - 1 : settings::most(choice()));
}

void enter() {
  if (menu_state == State::kClosed) {
    menu_state = State::kChoosing;
    item = kTime;
    if (clock_unset()) begin_editing();
  } else if (item == kLeave) {
    abandon();
  } else if (menu_state == State::kChoosing) {
    begin_editing();
  } else if (item < kFirstChoice) {
    finish_field();
  } else {
    accept_value();
  }
}

void abandon() { menu_state = State::kClosed; }

void write(Line& line, bool field_lit) {
  if (menu_state == State::kChoosing) return line.set({kNames[item]});
  if (item < kFirstChoice) return write_moment(line, field_lit);
  write_value(line);
}

// While the columns are rotated, the scan's one long gap is in the wrong place. All the gaps of the
// dimmest level are long enough.
bool preview() {
  if (is_editing(kFirstChoice + kBrightness)) hal::characters::set_brightness(value);
  const uint8_t wanted = is_editing(kAlign) ? value : 0;
  if (is_editing(kAlign) || rotated != 0) hal::characters::set_brightness(0);
  if (rotated == wanted) return rotated != 0;
  hal::characters::rotate();
  step(rotated, 0, kColumnsEach - 1);
  return true;
}

}  // namespace menu
}  // namespace watch
}  // namespace firmware
