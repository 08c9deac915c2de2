// A save on a supply that is low, unsteady or flat.
#include <gmock/gmock.h>

#include "host/bus/links.hpp"
#include "host/bus/master.hpp"
#include "tests/support/kit.hpp"

namespace test {
namespace {

using testing::Contains;
using testing::IsSupersetOf;

const Bytes kHalfLit{0x0F, 0x0F, 0x0F};

TEST(Supply, TwoNimhCellsAreEnoughToSaveWhateverTheBandgap) {
  for (const int bandgap_mv : {1000, 1100, 1200}) {
    Kit kit({.chip = {.supply_mv = 2310, .bandgap_mv = bandgap_mv}});
    kit.import(message(kHalfLit));
    kit.power_cycle();
    EXPECT_EQ(kit.stored_frames(3), kHalfLit);
  }
}

TEST(Supply, NoWriteStartsBelow1900MillivoltsWhateverTheBandgap) {
  Kit kit({.chip = {.supply_mv = 1900, .bandgap_mv = 1000}});
  kit.import(message(kHalfLit));
  EXPECT_THAT(kit.watch(2s), Contains(0x55));
  EXPECT_EQ(kit.chip().eeprom.writes, 0);
}

TEST(Supply, DipsOnlyDelayASave) {
  Kit kit;
  const Bytes frames = random_bytes(128, 1);
  kit.play(repeated(message(frames), 3, {.baud = 38400}));
  for (int dip = 0; dip < 200; ++dip) {
    kit.chip().set_supply(2000);
    kit.run_for(3ms);
    kit.chip().set_supply(2400);
    kit.run_for(2ms);
  }
  kit.power_cycle();
  EXPECT_EQ(kit.stored_frames(128), frames);
}

TEST(Supply, TheOddAndEvenLedsTakeTurnsUntilASaveCanBeMade) {
  for (const std::vector<int>& clicks : {std::vector{1}, {2}, {2, 2}}) {  // In every mode.
    Kit kit({.chip = {.supply_mv = 2000}});
    kit.bursts(clicks);
    kit.run_for(20s);
    EXPECT_THAT(kit.watch(2100ms), IsSupersetOf({0x55, 0xAA}));
    kit.ramp_supply(2.4, 100ms);
    kit.run_for(400ms);
    EXPECT_GT(kit.chip().eeprom.writes, 0);
    EXPECT_THAT(kit.watch(4s), testing::Not(Contains(0x55)));
  }
}

TEST(Supply, TheMeterWorksWhileASaveWaits) {
  Kit kit({.chip = {.supply_mv = 2000}});
  kit.bursts({2});
  kit.run_for(3s);
  kit.set_level(0.5);
  EXPECT_THAT(kit.watch(2100ms), Contains(0x0F));
}

TEST(Supply, AFlatBatteryDoesNotKeepTheKitFromSwitchingOffAndTheSaveWaits) {
  Kit kit({.chip = {.supply_mv = 2000}});
  kit.bursts({2, 4});
  kit.run_for(500ms);
  EXPECT_TRUE(kit.chip().powered_down());
  EXPECT_FALSE(kit.chip().adc_on());

  kit.chip().set_supply(3000);
  kit.bursts({1});
  kit.run_for(3s);
  kit.power_cycle();
  kit.set_level(0.5);
  EXPECT_EQ(kit.lit(), 0x0F);
}

TEST(Supply, AKitStartsHoweverSlowlyItRises) {
  for (const Time rise : {1ms, 300ms, 5000ms}) {
    Kit kit;
    kit.import(message(kHalfLit));
    const int writes = kit.chip().eeprom.writes;
    kit.ramp_supply(0, rise);
    kit.ramp_supply(3, rise);
    kit.run_until(kit.script_end() + 300ms);
    EXPECT_EQ(kit.lit(), kHalfLit[0]);
    EXPECT_EQ(kit.chip().eeprom.writes, writes);
  }
}

TEST(Supply, AColumnWarnsAndWaitsToo) {
  sim::BusCircuit circuit(image("column.hex"), sim::NodeKind::kColumn, {0}, 19200, {},
                          sim::kAssumedDrives, {.supply_mv = 2000});
  circuit.click(1);
  circuit.run_until(circuit.script_end());
  host::bus::SimLink link(circuit, 19200);
  ASSERT_TRUE(host::bus::Master(link, 0).offer(3));
  circuit.run_for(1070ms);
  sim::LightMeter meter(circuit.board());
  circuit.run_for(5ms);
  EXPECT_EQ(lit_of(meter.read()), 0xAA);
  EXPECT_EQ(circuit.board().chip.eeprom.writes, 0);
  circuit.board().chip.set_supply(2400);
  circuit.run_for(300ms);
  EXPECT_GT(circuit.board().chip.eeprom.writes, 10);
}

}  // namespace
}  // namespace test
