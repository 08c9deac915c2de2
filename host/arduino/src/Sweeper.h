// A sketch gets one name from this header, so that it is free to use any other.
#pragma once

#include <stdint.h>

/// A kit, or a chain of them, on any digital pin. Join the grounds, and the pin to the data line.
///
/// The pin is only ever pulled low, and the kit's own pull-up makes the highs. So a 5 V Arduino is
/// safe with a 3 V kit. On an AVR, a command takes 4 ms and masks interrupts for about 0.1 ms at a
/// time. On other boards it masks none, and takes 9 ms or more.
class Sweeper {
 public:
  enum Style : uint8_t { Incandescent, Direct, Sparkle, Drift };

  explicit Sweeper(uint8_t pin) : pin_(pin) {}

  /// Waits 150 ms, for a kit on the same supply to start.
  void begin();

  void allOff();
  void allOn();

  /// LEDs count from 0 along the chain.
  void ledOn(uint8_t index);
  void ledOff(uint8_t index);

  /// Bit 0 is the board's LED 1. A board past the eighth is no board, and nothing is sent.
  void set(uint8_t states, uint8_t board = 0);

  /// From 0 to 255, across the whole chain.
  void bar(uint8_t level);
  void dot(uint8_t level);

  /// One LED's own level, from 0 to 255. An index past 63 is no LED. It needs gauge.hex.
  void level(uint8_t index, uint8_t value);

  /// The kit resumes its own mode after this long with no command, or never for 0. More than 2,047
  /// counts as that. It needs gauge.hex.
  void alarm(unsigned seconds);

  /// From 1 to 8.
  void brightness(uint8_t step);
  void style(Style style);

  /// Shows one frame of the stored pattern, or plays it all.
  void frame(uint8_t index);
  void play();

  /// Hands the kit back to its own mode.
  void resume();

  /// Sends any 16-bit word.
  void command(uint16_t bits);

  /// Sends a pattern for the kit to store and play, which takes 0.6 to 3.5 s. False, with nothing
  /// sent, unless there are 1 to 128 frames and the delay is at most 255 ms.
  bool sendPattern(const uint8_t* frames, unsigned count, unsigned delayMs);

  void erasePattern();

 private:
  void sendImport(const uint8_t* frames, uint8_t count, uint8_t delayMs);
  void setLine(bool high);
  bool tryPacket(uint16_t bits, unsigned long unit_us);

  uint8_t pin_;
};
