#pragma once

#include <string.h>

#include "hal/api/characters.hpp"
#include "hal/flash.hpp"

namespace firmware {
namespace watch {

/// The eight characters of the display.
struct Line {
  char text[hal::characters::kCount];

  /// Starts afresh from these letters, with spaces after them.
  [[gnu::noinline]] void set(hal::FlashText letters) {
    for (char& place : text) {
      const char letter = letters.take();
      place = letter == 0 ? ' ' : letter;
    }
  }

  [[gnu::noinline]] void put(uint8_t place, const char* letters, uint8_t count) {
    memcpy(text + place, letters, count);
  }

  [[gnu::noinline]] void put_two_digits(uint8_t place, uint8_t value) {
    text[place] = '0' + value / 10;
    text[place + 1] = '0' + value % 10;
  }

  /// The same, with a space for a leading zero.
  [[gnu::noinline]] void put_number(uint8_t place, uint8_t value) {
    put_two_digits(place, value);
    if (value < 10) text[place] = ' ';
  }
};

}  // namespace watch
}  // namespace firmware
