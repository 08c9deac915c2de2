// The Arduino library on the PC, over a core with the awkward ways of the 32-bit ones, driving the
// real image. The RP2040's counts how deeply interrupts are masked, and panics at 15. The mbed
// cores' pinMode() allocates, which needs interrupts, and the ESP32's is slow.
#include <Arduino.h>
#include <Sweeper.h>
#include <gmock/gmock.h>

#include "tests/support/kit.hpp"
#include "tests/support/listener.hpp"

namespace test {
namespace {

struct SlowCore {
  Time pin_mode_time{};
  Time interrupt_time{};  ///< One comes about every 5 ms.
  std::mt19937 random{1};
  int masked = 0;
  bool high = true;
  Waveform waveform{};

  void spend(Time time) {
    if (masked == 0 && Time(random() % 5'000'000) < time) time += interrupt_time;
    waveform.hold(high, time);
  }
} core;

class OnASlowCore : public testing::TestWithParam<std::pair<Time, Time>> {
 protected:
  void SetUp() override { core = {GetParam().first, GetParam().second}; }
  void TearDown() override { EXPECT_EQ(core.masked, 0); }
};
INSTANTIATE_TEST_SUITE_P(PinModeAndInterrupts, OnASlowCore,
                         testing::Values(std::pair{1us, 0us}, std::pair{2us, 8us},
                                         std::pair{40us, 30us}, std::pair{5us, 120us}));

TEST_P(OnASlowCore, EveryCommandArrivesAndNoOther) {
  Sweeper library(2);
  library.begin();
  std::vector<uint16_t> words;
  for (int states = 0; states < 24; ++states) {
    library.set(states);
    words.push_back(set_leds(states));
  }
  EXPECT_EQ(Listener().hear(core.waveform).commands, words);
  Kit kit(0.1);
  kit.play(core.waveform.rest(300ms), sim::Output::kOpenCollector);
  EXPECT_EQ(kit.lit(), 23);
}

TEST_P(OnASlowCore, APatternIsStored) {
  const Bytes frames{0x81, 0x55, 0x00, 0xFF};
  Sweeper library(2);
  library.begin();
  library.sendPattern(frames.data(), frames.size(), 50);
  Kit kit(-0.1);
  kit.play(core.waveform, sim::Output::kOpenCollector);
  EXPECT_EQ(kit.stored_frames(4), frames);
}

}  // namespace
}  // namespace test

void pinMode(uint8_t /*pin*/, PinMode mode) {
  EXPECT_EQ(test::core.masked, 0) << "it allocates";
  test::core.spend(mode == OUTPUT ? test::core.pin_mode_time : test::core.pin_mode_time / 4);
  test::core.high = mode == INPUT;
}

void digitalWrite(uint8_t /*pin*/, PinStatus status) { EXPECT_EQ(status, LOW); }

unsigned long micros() {
  test::core.spend(std::chrono::microseconds(1));
  return test::core.waveform.length() / std::chrono::microseconds(1);
}

void delay(unsigned long ms) { delayMicroseconds(1000 * ms); }
void delayMicroseconds(unsigned us) { test::core.spend(test::us(us)); }
void noInterrupts() { EXPECT_LT(++test::core.masked, 15); }
void interrupts() { test::core.masked = std::max(test::core.masked - 1, 0); }
