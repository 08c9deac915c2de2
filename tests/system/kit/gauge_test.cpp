// What only gauge.hex has: levels, the alarm for silence, and a meter with a range.
#include <gmock/gmock.h>

#include "host/kit/storing.hpp"
#include "tests/support/kit.hpp"

namespace test {
namespace {

using namespace place;

struct Gauge : Kit {
  explicit Gauge(const sim::BoardOptions& options = {}) : Kit(options, image("gauge.hex")) {}

  /// Through 68k and 10k, and the manual's 1k.
  void apply(double volts) {
    connect(sim::voltage_source([=](Time) { return volts / kDivider; }, 9700));
    run_for(100ms);
  }

  void give_range(double empty, double full) {
    bursts({8});
    apply(empty);
    bursts({1});
    apply(full);
    bursts({1});
    run_for(2s);
  }

  double bar_at(double volts) {
    apply(volts);
    return total_light();
  }

  static constexpr double kDivider = 7.8;
};

constexpr uint16_t level(int led, int value) { return word(15, led, value); }
constexpr uint16_t alarm(int seconds) { return word(13, seconds / 256, seconds % 256); }

TEST(Levels, EachLedHoldsItsOwnUntilItIsSwitched) {
  Gauge kit;
  kit.obey({kSparkle, level(0, 255), level(1, 128), level(2, 64), level(3, 200), level(3, 0)});
  kit.run_for(300ms);
  const std::vector<double> expected{1, 0.25, 0.0625, 0, 0, 0, 0, 0};
  EXPECT_THAT(kit.light(), testing::Pointwise(testing::DoubleNear(0.01), expected));
  kit.obey({kDirect, word(2, 0, 2), word(3, 0, 0)});
  kit.run_for(5ms);
  EXPECT_THAT(kit.light(), testing::Pointwise(testing::DoubleNear(0.01),
                                              std::vector{0., 0.25, 1., 0., 0., 0., 0., 0.}));
  kit.obey({kResume});
  EXPECT_GT(kit.watch(1s).size(), 8);
}

TEST(Levels, GoToTheBoardThatWasChosen) {
  Gauge kit;
  kit.configure({{kPosition, 7}, {kMode, 2}});
  kit.obey({level(0, 255), word(14, 7, 0), level(7, 255), word(14, 6, 0), level(1, 255)});
  EXPECT_EQ(kit.watch(100ms), Bytes{0x80});
}

TEST(Alarm, GivesBackTheStoredModeAfterSilenceAgainAndAgain) {
  for (const uint16_t command : {kAllOn, kAllOff}) {  // A dark board must stay awake to count.
    Gauge kit;
    kit.obey({alarm(2)});
    for (int round = 0; round < 3; ++round) {
      for (int i = 0; i < 3; ++i) {
        kit.obey({kDirect, command});
        kit.run_for(5ms);
        ASSERT_EQ(kit.watch(1950ms).size(), 1);
      }
      EXPECT_TRUE(kit.ask(0)) << "a question does not put it off";
      EXPECT_GT(kit.watch(500ms).size(), 3);
    }
  }
}

TEST(Alarm, CountsPast255SecondsAndZeroEndsIt) {
  Gauge kit;
  kit.obey({alarm(258), kAllOff});
  kit.run_for(257s);
  EXPECT_EQ(kit.watch(900ms), Bytes{0});
  EXPECT_GT(kit.watch(600ms).size(), 3);
  kit.obey({alarm(0), kAllOff});
  kit.run_for(3s);
  EXPECT_TRUE(kit.chip().powered_down());
}

void expect_a_car_battery_to_fill_it(Gauge& kit) {
  double worst = 0;
  for (const int supply_mv : {2400, 3000, 4100, 5000, 5500}) {
    kit.chip().set_supply(supply_mv);
    for (int tenths = -10; tenths <= 90; tenths += 7) {
      const double leds = tenths / 10.0;
      const double shown = kit.bar_at(11 + 3.5 * leds / 8);
      worst = std::max(worst, std::abs(shown - std::clamp(leds, 0.0, 8.0)));
    }
  }
  std::cout << "worst error: " << worst << " LEDs\n";
  EXPECT_LT(worst, 0.5);
}

TEST(Range, GivenByClicksFillsTheLedsOnAnySupplyWhateverTheBandgap) {
  for (const auto& [bandgap_mv, supply_mv, resets] :
       {std::tuple{1000, 5500, true}, {1100, 3000, false}, {1200, 2400, true}}) {
    Gauge kit(
        {.chip = {.supply_mv = supply_mv, .bandgap_mv = bandgap_mv}, .button_resets = resets});
    kit.give_range(11, 14.5);
    kit.power_cycle();
    expect_a_car_battery_to_fill_it(kit);
  }
}

TEST(Range, GivenInVoltsDoesTheSame) {
  Gauge kit;
  host::kit::Changes changes;
  changes.set({.empty = 11, .full = 14.5, .divider = Gauge::kDivider});
  changes.set(protocol::choices::kMode, protocol::choices::kMeterMode);
  {
    host::kit::SimulatedLine line(kit);
    host::kit::Client client(line);
    store_settings(client, changes);
  }
  kit.cabling = {};
  expect_a_car_battery_to_fill_it(kit);
}

TEST(Range, MayFallAndIsAskedForByBlinkingEachEnd) {
  Gauge kit;
  kit.bursts({2, 1, 1, 1, 8});  // From the audio view, which has no range.
  EXPECT_THAT(kit.watch(3s, 4ms),
              testing::AllOf(testing::Contains(0x01), testing::Each(testing::AnyOf(0, 0x01))));
  kit.apply(20);
  kit.bursts({1});
  EXPECT_THAT(kit.watch(1s, 4ms),
              testing::AllOf(testing::Contains(0x80), testing::Each(testing::AnyOf(0, 0x80))));
  kit.apply(4);
  kit.bursts({1});
  EXPECT_NEAR(kit.bar_at(8), 6, 0.2);
  EXPECT_EQ(kit.bar_at(22), 0);
  kit.bursts({1, 1, 1, 1, 1});
  EXPECT_NEAR(kit.bar_at(8), 3, 0.2) << "the battery view keeps its own scale";
}

TEST(Range, TwoClicksGiveUpAndOneVoltageTwiceRemovesIt) {
  Gauge kit;
  kit.give_range(11, 14.5);
  kit.bursts({8, 1, 2});
  EXPECT_NEAR(kit.bar_at(12.75), 4, 0.3);
  kit.give_range(12, 12.2);
  EXPECT_NEAR(kit.bar_at(0.75 * 3 * Gauge::kDivider), 6, 0.1);
}

TEST(Range, IsKeptButNotUsedBySweeperHex) {
  Gauge gauge;
  gauge.give_range(11, 14.5);
  Kit kit(0, gauge.chip().eeprom.bytes);
  kit.bursts({1});
  kit.set_level(3.0 / 7);
  EXPECT_EQ(kit.lit(), 0x08);
  kit.bursts({1, 1, 1, 1, 1});
  kit.run_for(2200ms);
  gauge.chip().eeprom.bytes = kit.chip().eeprom.bytes;
  gauge.power_cycle();
  EXPECT_NEAR(gauge.bar_at(12.75), 4, 0.3);
}

TEST(GaugeImage, ImportsUpToTheMakersTopRateAndStoresNothingAboveIt) {
  for (const double error : kClockErrors) {
    Gauge kit({.chip = {.clock_error = error}});
    Bytes too_long = message({1, 2, 3});
    too_long.push_back(4);
    for (const Bytes& bytes : {message({1, 2, 3}), too_long})
      kit.import(bytes, {.baud = 115200}, 6);
    EXPECT_EQ(kit.chip().eeprom.writes, 0);
    kit.import(message(Bytes(128, 0x55), 0x55), {.baud = 57600}, 4);
    EXPECT_EQ(kit.stored_frames(128), Bytes(128, 0x55));
  }
}

TEST(GaugeImage, SweepsItsOwnSliceButNeverLeadsAndHasNoRemote) {
  Gauge kit;
  kit.configure({{kLastBoard, 1}});
  kit.key(12);
  bool changed = false;
  kit.on_line_change = [&] { changed = true; };
  EXPECT_GT(kit.watch(3s).size(), 8);
  EXPECT_FALSE(changed);
}

}  // namespace
}  // namespace test
