// Imperfect senders, and things on the line that are not for us.
#include <gmock/gmock.h>

#include <numbers>

#include "sim/capture/capture.hpp"
#include "tests/support/captures.hpp"
#include "tests/support/effort.hpp"
#include "tests/support/kit.hpp"

namespace test {
namespace {

const Bytes kStored{0x5A};
const Bytes kFrames{0xCC, 0xF0, 0x00, 0xFF, 0x81, 0x55, 0x0F, 0x18};

void expect_import(const Waveform& waveform, const Bytes& frames = kFrames) {
  for (const double error : kClockErrors) {
    Kit kit(error);
    kit.play(waveform);
    kit.run_for(800ms);
    EXPECT_EQ(kit.stored_frames(frames.size()), frames) << "clock " << error;
  }
}

/// The waveform from `from` on, with its level inverted for `width` at each of `spikes`.
Waveform edited(const Waveform& waveform, Time from, const std::vector<Time>& spikes = {},
                Time width = {}) {
  std::vector<Time> flips;
  for (const sim::Edge& edge : waveform.edges()) flips.push_back(edge.at);
  for (const Time at : spikes) flips.insert(flips.end(), {at, at + width});
  flips.push_back(waveform.length());
  std::ranges::sort(flips);
  Waveform result;
  bool high = true;
  for (const Time at : flips) {
    if (at > from) result.hold(high, at - std::exchange(from, at));
    high = !high;
  }
  return result;
}

TEST(RoughImport, SurvivesPausesTwoStopBitsStretchedLowsAndAnOffRateSender) {
  for (const double baud : {600, 9600, 57600, 115200}) {
    for (const Uart& uart :
         {Uart{baud * 1.02}, Uart{baud * 0.98}, Uart{baud, 2}, Uart{baud, 1.3}, Uart{baud, 1.5},
          Uart{baud, 1, 1ms}, Uart{baud, 1, 3ms}, Uart{baud, 1, 16ms}, Uart{baud, 1, 0ms, 0.13}}) {
      SCOPED_TRACE(testing::Message()
                   << uart.baud << " baud, " << uart.stop_bits << " stop bits, pause "
                   << uart.pause.count() << ", stretch " << uart.stretch);
      expect_import(repeated(message(kFrames), 4, uart));
    }
  }
}

TEST(RoughImport, APauseThatEndsJustAsTheSamplerLeavesStoresThePattern) {
  const Bytes frames{0x55, 0x2A, 0x55};
  for (Time pause = 120us; pause < 180us; pause += 250ns) {
    Kit kit(-0.1);
    kit.import(message(frames, 0x55), {.baud = 115200, .pause = pause}, 3);
    ASSERT_EQ(kit.stored_frames(3), frames) << pause.count();
  }
}

TEST(RoughImport, AtThreeHundredBaudSurvivesAPauseOfFourMilliseconds) {
  expect_import(repeated(message(kFrames), 3, {.baud = 300, .pause = 4ms}));
}

TEST(RoughImport, AtThreeHundredBaudALongerPauseStoresNothing) {
  Kit kit;
  kit.import(message(kFrames), {.baud = 300, .pause = 16ms}, 6);
  EXPECT_EQ(kit.chip().eeprom.writes, 0);
}

TEST(RoughImport, OneThatIsCutShortCostsAQuickSenderOnePacketAtMost) {
  for (const double baud : {62500, 115200}) {
    for (int start_low = 75; start_low < 200; start_low += 6) {
      Kit kit;
      kit.obey({kDirect, set_leds(0x18)});
      kit.import(message(kFrames), {.baud = baud}, 1);
      const Shape quick{static_cast<double>(start_low), 25, 25, 25, 50, 25};
      kit.obey({set_leds(0x24)}, quick);
      EXPECT_THAT(kit.lit(), testing::AnyOf(0x24, start_low < 160 ? 0x18 : 0x24)) << start_low;
      kit.obey({set_leds(0x42)}, quick);
      EXPECT_EQ(kit.lit(), 0x42) << baud << ", " << start_low;
    }
  }
}

TEST(RoughImport, SurvivesGapsOfTwoSeconds) {
  for (const double baud : {1200, 115200})
    expect_import(repeated(message(kFrames), 3, {.baud = baud}, 2s));
}

TEST(RoughImport, SurvivesOneDamagedRepeatWhereverItComes) {
  for (const double baud : {9600, 115200}) {
    const Waveform good = repeated(message(kFrames), 1, {.baud = baud});
    const Waveform damaged = edited(good, {}, {us(52.5e6 / baud)}, us(4e6 / baud));
    for (int place = 0; place < 3; ++place) {
      Waveform waveform;
      for (int i = 0; i < place + 4; ++i) waveform.append(i == place ? damaged : good);
      expect_import(waveform);
    }
  }
}

TEST(RoughImport, SurvivesAStartInMidMessage) {
  const Waveform whole = repeated(message(kFrames), 4);
  for (Time from = 100us; from < 10ms; from += 730us) expect_import(edited(whole, from));
}

TEST(RoughImport, FollowsAChangeOfRate) {
  for (const auto& [first, second] : {std::pair{9600.0, 19200.0},
                                      {57600, 600},
                                      {4800, 115200},
                                      {115200, 57600},
                                      {115200, 1200}}) {
    SCOPED_TRACE(testing::Message() << first << " then " << second);
    expect_import(repeated(message(Bytes(9, 0x55)), 2, {.baud = first})
                      .append(repeated(message(kFrames), 4, {.baud = second})));
  }
}

TEST(RoughImport, FollowsThePulseOfAPortBeingOpened) {
  for (const Time low : {10us, 100us, 1000us, 10'000us, 47'000us, 66'000us, 100'000us}) {
    expect_import(Waveform().hold(false, low).rest(5ms).append(repeated(message(kFrames), 4)));
  }
}

TEST(RoughImport, SpikesNeverStoreAWrongPattern) {
  std::mt19937 random(1);
  int stored = 0;
  const int tries = effort(100, 5000);
  for (int i = 0; i < tries; ++i) {
    const double baud = std::array{2400, 19200, 57600, 115200}[i % 4];
    const Waveform one = repeated(message(kFrames), 1, {.baud = baud});
    Waveform waveform;
    for (int repeat = 0; repeat < 8; ++repeat) {
      const Time at = us(static_cast<double>(random() % 10000) * 1e4 / baud);
      const Time width = us(0.06 + static_cast<double>(random() % 500) / 100);
      waveform.append(random() % 2 == 0 ? one : edited(one, {}, {at}, width));
    }
    Kit kit;
    kit.play(waveform.rest(300ms));
    if (kit.chip().eeprom.writes == 0) continue;
    ++stored;
    ASSERT_EQ(kit.stored_frames(kFrames.size()), kFrames) << i;
  }
  EXPECT_GT(stored, tries / 2);
}

// Repeats cannot tell such a spike from the truth, so the receiver must.
TEST(RoughImport, TheSameSpikeInEveryRepeatNeverStoresAWrongPattern) {
  std::mt19937 random(1);
  int stored = 0;
  for (int i = 0; i < effort(360, 9000); ++i) {
    const Uart uart{.baud = std::array{115200.0, 76800.0, 57600.0}[i % 3],
                    .pause = std::array{0us, 20us, 300us, 0us}[i / 3 % 4]};
    const Bytes frames = i / 12 % 2 == 0 ? kFrames : Bytes{0xF0, 0x0F};
    const Waveform one = serial(message(frames), uart);
    const Time at = one.length() * (random() % 10000) / 10000;
    const Time width = us(0.06 + static_cast<double>(random() % 245) / 100);
    Waveform waveform = repeated(message(frames), 1, uart);
    for (int repeat = 0; repeat < 3; ++repeat)
      waveform.append(edited(Waveform(one).rest(60ms), {}, {at}, width));
    Kit kit(kClockErrors[i / 24 % 3]);
    kit.play(waveform.rest(300ms));
    if (kit.chip().eeprom.writes == 0) continue;
    ++stored;
    ASSERT_EQ(kit.stored_frames(frames.size()), frames) << i;
  }
  EXPECT_GT(stored, 0);
}

TEST(RoughImport, TheWatchForSpikesCostsACleanSenderNoRepeat) {
  std::mt19937 random(1);
  for (int i = 0; i < effort(60, 4000); ++i) {
    const Uart uart{.baud =
                        i % 2 == 0 ? 115200.0 : 58000.0 + static_cast<double>(random() % 57200)};
    const Bytes frames = random_bytes(1 + random() % (i % 4 < 2 ? 4 : 24), i);
    Kit kit(std::clamp(static_cast<double>(random() % 301) / 1000 - 0.15, -0.1, 0.1));
    kit.run_for(us(static_cast<double>(random() % 10000) / 10));
    kit.import(message(frames), uart, 3);
    ASSERT_EQ(kit.stored_frames(frames.size()), frames) << i;
  }
}

/// A board that is playing a still pattern, so that any change to it or to the EEPROM shows.
class Bystander : public Kit {
 public:
  explicit Bystander(double clock_error) : Kit(clock_error) {
    import(message(kStored));
    run_for(1s);
    writes_ = chip().eeprom.writes;
  }

  void expect_unmoved_by_the_script() {
    EXPECT_EQ(watch(script_end() - now() + 100ms, 10ms), kStored);
    expect_unharmed();
  }

  void expect_unharmed() {
    obey({kDirect, set_leds(0xC3)});
    EXPECT_EQ(lit(), 0xC3);
    run_for(3s);
    EXPECT_EQ(chip().eeprom.writes, writes_);
  }

 private:
  int writes_;
};

using RealSignals = WithCaptures;

TEST_F(RealSignals, ThatAreNotForUsChangeNoLedAndWriteNoByte) {
  for (const char* folder : {"uart", "lin", "foreign"}) {
    for (const auto& path : captures_in(folder)) {
      for (const double error : kClockErrors) {
        SCOPED_TRACE(testing::Message() << path << ", clock " << error);
        Bystander kit(error);
        const Waveform capture = sim::load_edges(path).rest(60ms);
        for (int i = 0; i < (capture.length() < 2s ? 4 : 1); ++i) kit.send(capture);
        kit.expect_unmoved_by_the_script();
      }
    }
  }
}

TEST_F(RealSignals, OfACableBeingPluggedInOrChatteringAreFollowedByAnImport) {
  for (const char* name : {"uart/meter_plugin_2400.edges", "uart/meter_optical_2400.edges"}) {
    expect_import(
        sim::load_edges(kCaptures / name).rest(50ms).append(repeated(message(kFrames), 3)));
  }
}

TEST(Abuse, ALineStuckLowDoesNoHarm) {
  for (const Time duration : {50ms, 66ms, 131ms, 5000ms}) {
    Bystander kit(0);
    kit.send(Waveform().hold(false, duration).rest(0ms));
    kit.expect_unmoved_by_the_script();
  }
}

TEST(Abuse, AFloatingOrAnalogueLevelDoesNoHarm) {
  std::mt19937 random(1);
  for (const double hertz : {0.0, 50.0, 440.0, 1125.0}) {
    Bystander kit(0);
    kit.connect(sim::voltage_source([&](Time now) {
      const double hiss = static_cast<double>(random() % 200) / 1000 - 0.1;
      return 1.5 + hiss + std::sin(2 * std::numbers::pi * hertz * sim::to_seconds(now));
    }));
    kit.run_for(5s);
    kit.connect({});
    kit.expect_unmoved_by_the_script();
  }
}

TEST(Abuse, AStormOfEdgesDoesNoHarmAndTheScanGoesOn) {
  // Some of these lock to the interrupt's own rhythm, so that it always sees the same level.
  for (const double error : kClockErrors) {
    for (const Time half : {500ns, 1000ns, 1187ns, 1250ns, 1375ns, 2000ns, 4000ns, 8680ns}) {
      SCOPED_TRACE(testing::Message() << half.count() << " ns, clock " << error);
      Bystander kit(error);
      Waveform storm;
      while (storm.length() < 100ms) storm.hold(false, half).rest(half);
      for (int i = 0; i < 7; ++i) kit.send(storm);
      uint8_t ever = 0;
      kit.board().on_change = [&] { ever |= kit.board().driven() | kit.board().glowing(); };
      while (kit.now() < kit.script_end()) {
        ASSERT_LT(std::ranges::max(kit.duties(50ms)), 0.8) << "the scan has stopped";
      }
      kit.run_until(kit.script_end() + 100ms);
      kit.expect_unharmed();
      kit.board().on_change = nullptr;
      EXPECT_EQ(ever, kStored[0] | 0xC3);
    }
  }
}

TEST(Confusion, CommandsAndKeysAreNeverTakenForAnImport) {
  std::mt19937 random(1);
  Kit kit;
  for (int i = 0; i < effort(150, 5000); ++i) {
    const std::vector<uint16_t> words(1 + random() % 9, set_leds(random() % 256));
    const auto shapes = accepted_shapes();
    const Waveform burst = i % 3 == 0   ? serial(uart_packets(words), {.baud = 19200})
                           : i % 3 == 1 ? packets(words, shapes[random() % 33])
                                        : rc5(random() % 32, 40 + random() % 24, i % 2 == 0);
    for (int repeat = 0; repeat < 4; ++repeat) kit.play(Waveform(burst).rest(60ms));
    ASSERT_EQ(kit.chip().eeprom.writes, 0) << i;
  }
}

TEST(Confusion, APatternThatHidesAPacketDoesNotLockOutTheNextSender) {
  // At this rate each holds an "all off" whose zeros are nearly as long as our ones.
  // The high before its start bit is short in the first, and passes for a rest in the second.
  for (const uint8_t first : {0x08, 0x1E}) {
    Kit kit;
    kit.import(message({first, 0x55, 0x55, 0x55, 0xFF}), {.baud = 7777});
    kit.obey({kDirect, set_leds(0x5A)});
    EXPECT_EQ(kit.lit(), 0x5A) << +first;
  }
}

TEST(Confusion, APatternThatSpellsCommandsIsStillStoredAndPlayed) {
  Kit kit;
  const Bytes frames = uart_packets({kAllOff, kAllOff, word(2, 0, 0), kAllOff});
  kit.import(message(frames, 255), {.baud = 19200});
  EXPECT_THAT(kit.watch(2s, 2ms), testing::Contains(0xFF));
  EXPECT_EQ(kit.stored_frames(frames.size()), frames);
}

}  // namespace
}  // namespace test
