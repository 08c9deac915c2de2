#include <gmock/gmock.h>

#include "tests/support/effort.hpp"
#include "tests/support/measures.hpp"
#include "tests/support/sampling.hpp"

namespace test {
namespace {

const Bytes kOld{0x81, 0x42, 0x24, 0x18};

class ImportAt : public testing::TestWithParam<std::tuple<int, double>> {};
INSTANTIATE_TEST_SUITE_P(BaudAndClock, ImportAt,
                         testing::Combine(testing::Values(300, 600, 1200, 7777, 9600, 19200, 31250,
                                                          38400, 45001, 57600, 62500, 76800, 100000,
                                                          115200),
                                          testing::ValuesIn(kClockErrors)));

void expect_any_pattern_to_be_stored(bool shuffled, int baud, double clock_error) {
  const Uart uart{.baud = static_cast<double>(baud)};
  std::vector<Bytes> patterns{random_bytes(128, baud)};
  for (const uint8_t fill : {0x00, 0xFF, 0x55, 0xCC}) {
    for (const size_t count : {0, 1, 128}) patterns.emplace_back(count, fill);
  }
  // The shuffled board runs the same decoder, so outside the campaign it takes one of each length.
  if (shuffled) patterns.resize(effort<size_t>(3, patterns.size()));
  Kit used = kit_wired(shuffled, clock_error);
  used.import(message(kOld));
  for (size_t i = 0; i < patterns.size(); ++i) {
    Kit kit = kit_wired(shuffled, clock_error);
    kit.chip().eeprom.bytes = used.chip().eeprom.bytes;
    kit.power_cycle();
    Bytes frames = patterns[i];
    kit.import(message(frames, frames.empty() ? 21 * i : frames[0]), uart);
    kit.power_cycle();
    frames.resize(std::max<size_t>(frames.size(), 4));
    ASSERT_EQ(kit.stored_frames(frames.size()), frames) << "pattern " << i;
  }
}

TEST_P(ImportAt, ThreeRepeatsStoreAnyPatternForGood) {
  const auto [baud, clock_error] = GetParam();
  expect_any_pattern_to_be_stored(false, baud, clock_error);
}

TEST_P(ImportAt, TheShuffledBoardDoesTheSame) {
  const auto [baud, clock_error] = GetParam();
  expect_any_pattern_to_be_stored(true, baud, clock_error);
}

void expect_no_wrong_led(Kit& kit, double baud) {
  kit.obey({kDirect, set_leds(0x69), word(6, 0, 6)});
  uint8_t ever = 0;
  kit.board().on_change = [&] { ever |= kit.board().driven() | kit.board().glowing(); };
  kit.send(repeated(message(Bytes(128, 0x55)), 3, {.baud = baud}, 53ms));
  kit.run_until(kit.script_end());
  EXPECT_EQ(ever, 0x69);
}

TEST_P(ImportAt, TheSweepCarriesOnUntilThePatternIsConfirmed) {
  const auto [baud, clock_error] = GetParam();
  Kit kit(clock_error);
  if (baud > 57600) return expect_no_wrong_led(kit, baud);
  Kit undisturbed(clock_error);
  kit.send(repeated(message(Bytes(128, 0x55)), 3, {.baud = static_cast<double>(baud)}));
  while (kit.now() < kit.script_end() - 40ms) {
    const sim::Duties duties = kit.duties(20ms);
    const sim::Duties expected = undisturbed.duties(20ms);
    ASSERT_THAT(duties, testing::Pointwise(testing::DoubleNear(0.08), expected));
  }
}

// `55` has the most pulses that a byte can have, and this is the fastest rate that is not sampled.
TEST(Import, TheBusiestPatternIsStoredAtTheMakersTopRateOnEveryClock) {
  for (int step = -40; step <= 40; ++step) {
    EXPECT_TRUE(measure::imports(57600, step / 400.0, Bytes(128, 0x55))) << step / 4.0 << " %";
  }
}

// With this delay its opening is a packet, so all three decoders are at work for longest.
TEST(Import, TheBusiestPatternIsStoredAtAnyRateThatCrowdsTheDecoders) {
  const Bytes bytes = message(Bytes(128, 0x55), 0x55);
  for (const double baud : search({{20000, 45000, 250}, {45000, 66000, 50}}, 20, 1)) {
    Kit kit;
    kit.import(bytes, {.baud = baud});
    EXPECT_EQ(Bytes(&kit.chip().eeprom.bytes[3], &kit.chip().eeprom.bytes[133]), bytes) << baud;
  }
}

// Such a pattern nearly fits a slower rate, so one late edge must not count against the true one.
TEST(Import, OneByteOverAndOverNeedsFiveRepeatsOnlyRarelyAndOnASlowClock) {
  std::mt19937 random(1);
  const int trials = effort(60, 3000);
  for (const double error : kClockErrors) {
    int missed = 0;
    for (int trial = 0; trial < trials; ++trial) {
      const uint8_t fill = std::array{0xCC, 0xCC, 0xCC, 0xCC, 0x55, 0x33}[trial % 6];
      const Bytes bytes = message(Bytes(128, fill), fill);
      const Uart uart{.baud = trial % 5 == 0 ? 100000.0 : 115200.0};
      Kit kit(error);
      kit.run_for(Time(random() % 40'000'000));
      kit.play(repeated(bytes, 3, uart).rest(5ms));
      if (kit.chip().eeprom.writes != 0) continue;
      ++missed;
      kit.play(repeated(bytes, 2, uart).rest(5ms));
      EXPECT_GT(kit.chip().eeprom.writes, 0) << error << ", trial " << trial;
    }
    EXPECT_LE(missed, error < 0 ? trials / 500 : 0) << error;
  }
}

TEST(Import, PlaysThePatternAtItsDelayAndAgainAfterAPowerCycle) {
  Kit kit;
  kit.import(message(kOld, 200));
  for (int boot = 0; boot < 2; ++boot) {
    for (const uint8_t frame : {kOld[3], kOld[0]}) {
      for (int ms = 0; ms < 1000 && kit.lit(2048us) != frame; ms += 2) continue;
    }
    kit.run_for(70ms);
    for (int frame = 0; frame < 12; ++frame) {
      EXPECT_EQ(kit.lit(10ms), kOld[frame % 4]);
      kit.run_for(190ms);
    }
    kit.power_cycle();
  }
}

TEST(Import, ADelayOfZeroPlaysAsOneMillisecond) {
  Kit kit;
  kit.obey({kDirect});
  Bytes frames(100, 0x00);
  std::fill_n(frames.begin(), 50, 0xFF);
  kit.import(message(frames, 0));
  EXPECT_NEAR(static_cast<double>(kit.watch(2s, 4ms).size()), 41, 1);
}

TEST(Import, AnEraseBringsBackTheSweep) {
  Kit kit;
  kit.import(message({0xFF}));
  kit.import(message({}));
  kit.run_for(500ms);
  EXPECT_THAT(kit.watch(2s), testing::IsSupersetOf({0x01, 0x08, 0x80}));
}

TEST(Import, ABadMessageLeavesTheStoredPatternAsItWas) {
  const Bytes good = message({1, 2, 3, 4, 5});
  Bytes longer = good;
  longer.push_back(6);
  Bytes too_many = message(Bytes(129, 0x11));
  Waveform misframed;
  Waveform differing;
  for (uint8_t i = 0; i < 6; ++i) {
    misframed.append(serial({5, 40, 1, 2})).hold(false, us(1e7 / 9600)).rest(us(1e6 / 9600));
    misframed.append(repeated({4, 5}, 1));
    differing.append(repeated(message({1, 2, 3, 4, i}), 1));
  }

  Kit kit;
  kit.import(message(kOld), {});
  const Bytes before = kit.chip().eeprom.bytes;
  for (const Waveform& bad : {repeated(good, 1), repeated({5, 40, 1, 2, 3, 4}, 6),
                              repeated(longer, 6), repeated(too_many, 6), misframed, differing}) {
    kit.play(bad);
    kit.run_for(1s);
    EXPECT_EQ(kit.chip().eeprom.bytes, before);
  }
  EXPECT_EQ(kit.stored_frames(4), kOld);
}

TEST(Import, ASenderThatNeverStopsWritesOnce) {
  Kit kit;
  const Bytes bytes = message(random_bytes(128, 1));
  kit.import(bytes, {.baud = 57600}, 12);
  const int writes = kit.chip().eeprom.writes;
  kit.import(bytes, {.baud = 57600}, 30);
  EXPECT_EQ(kit.chip().eeprom.writes, writes);
  EXPECT_EQ(kit.stored_frames(128), random_bytes(128, 1));
}

TEST(Import, ASenderThatNeverStopsDoesNotKeepRestartingItsPattern) {
  Kit kit;
  const Bytes bytes = message({0x01, 0x01, 0x01, 0x80}, 200);
  kit.import(bytes);
  kit.send(repeated(bytes, 40, {.baud = 38400}));
  kit.run_for(500ms);
  EXPECT_THAT(kit.watch(1s), testing::Contains(0x80));
}

TEST(Import, AnotherMessageDuringASaveDoesNotSpoilIt) {
  Kit kit;
  kit.play(repeated(message(random_bytes(128, 1)), 3, {.baud = 57600}));
  kit.import(message(random_bytes(128, 2)), {.baud = 57600}, 1);
  EXPECT_EQ(kit.stored_frames(128), random_bytes(128, 1));
}

TEST(Import, KeepsTheOldPatternWhenPowerFailsMidWrite) {
  const Bytes next{1, 2, 3, 4};
  for (int writes = 1; writes <= 11; ++writes) {
    Kit kit;
    kit.import(message(kOld));
    const int before = kit.chip().eeprom.writes;
    kit.send(repeated(message(next), 3, {.baud = 38400}));
    while (kit.chip().eeprom.writes < before + writes && kit.now() < 5s) kit.run_for(1ms);
    kit.power_cycle(0x00);
    EXPECT_EQ(kit.stored_frames(4), kOld) << writes;
  }
}

}  // namespace
}  // namespace test
