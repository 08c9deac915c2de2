// Constant tables that stay in flash instead of being copied to RAM.
#pragma once

#include <stdint.h>

#ifdef __AVR__
#include <avr/pgmspace.h>
#define HAL_FLASH PROGMEM

// PSTR() crashes avr-g++ 5.4's link-time optimiser.
#define HAL_TEXT(literal)                           \
  ([] {                                             \
    static const char kLetters[] PROGMEM = literal; \
    return ::hal::FlashText{kLetters};              \
  }())
#else
#define HAL_FLASH
#endif

namespace hal {

/// Reads a byte of a table declared HAL_FLASH.
inline uint8_t from_flash(const uint8_t& byte) {
#ifdef __AVR__
  return pgm_read_byte(&byte);
#else
  return byte;
#endif
}

#ifdef __AVR__

/// Copies a larger entry of such a table.
template <typename T>
void copy_from_flash(T& copy, const T& entry) {
  memcpy_P(&copy, &entry, sizeof copy);
}

/// A string in flash. HAL_TEXT() makes one of a literal.
struct FlashText {
  const char* letters;

  /// Takes the next letter. At the end it gives 0, again and again.
  char take() {
    const char letter = pgm_read_byte(letters);
    if (letter != 0) ++letters;
    return letter;
  }
};

#endif

}  // namespace hal
