#include "portable/sign/fields.hpp"

namespace portable {
namespace sign {
namespace {

constexpr uint8_t kDegreeSign = 0xB0;

struct Speller : Spelling {
  void add(uint8_t letter) { letters[length++] = letter; }

  void add(const char* text, uint8_t count) {
    for (; count != 0; --count) add(*text++);
  }

  void add_two_digits(uint8_t value) {
    add('0' + value / 10);
    add('0' + value % 10);
  }

  void add_temperature(int16_t halves) {
    if (halves == kNoReading) return add("--", 2);
    if (halves < 0) add('-');
    const uint16_t size = halves < 0 ? -halves : halves;
    for (uint16_t place = 1000; place != 0; place /= 10) {
      if (size / 2 >= place || place == 1) add('0' + size / 2 / place % 10);
    }
    if (size % 2 != 0) add(".5", 2);
    add(kDegreeSign);
  }

  void add_part_of(const Moment& now, Mark field) {
    if (now.month == 0) return add("--:--", field == kTime ? 5 : 2);
    if (field == kTime) {
      add_two_digits(now.hour);
      add(':');
      add_two_digits(now.minute);
    } else if (field == kDate) {
      add_two_digits(now.day);
      add(' ');
      add(month_name(now.month), kNameLength);
    } else if (field == kYear) {
      add_two_digits(20 + now.year / 100);
      add_two_digits(now.year % 100);
    } else if (field == kWeekday) {
      add(weekday_name(weekday_of(now)), kNameLength);
    } else {
      add_two_digits(now.second);
    }
  }
};

}  // namespace

Spelling spell(Mark field, const Readings& readings) {
  Speller speller{};
  if (field == kInside || field == kOutside) {
    speller.add_temperature(field == kInside ? readings.inside : readings.outside);
  } else {
    speller.add_part_of(readings.local, field);
  }
  return speller;
}

}  // namespace sign
}  // namespace portable
