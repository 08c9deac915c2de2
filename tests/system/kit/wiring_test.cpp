// Each wiring that the manual draws, with the worst parts that the datasheet allows.
#include <gmock/gmock.h>

#include <numbers>

#include "host/bus/links.hpp"
#include "host/bus/master.hpp"
#include "sim/boards/prepared_eeprom.hpp"
#include "tests/support/health.hpp"
#include "tests/support/kit.hpp"
#include "tests/support/scratch.hpp"

namespace test {
namespace {

constexpr double kMetre = 100e-12;
constexpr double kRatedAmps = 0.005;  ///< At which the datasheet promises a low, on 3 V.
const Bytes kAwkwardFrames{0x55, 0x00, 0xFF, 0x81};

/// Weak pull-ups make the slowest rise, and strong ones the highest low.
class WorstParts : public testing::TestWithParam<double> {
 protected:
  static sim::ChipOptions chip(int supply_mv, double clock_error = -0.1) {
    return {.clock_error = clock_error,
            .supply_mv = supply_mv,
            .pull_up_ohms = GetParam(),
            .output_ohms = 100};
  }

  /// Numbered boards, with this much cable from each to the next.
  static std::unique_ptr<sim::Circuit> chain(int boards, int supply_mv, double metres) {
    auto circuit = std::make_unique<sim::Circuit>(
        image(), std::vector<sim::BoardOptions>(boards, {.chip = chip(supply_mv)}));
    circuit->cabling.board_farads = 10e-12 + metres * kMetre;
    for (int i = 0; i < boards; ++i) {
      Bytes& eeprom = circuit->board(i).chip.eeprom.bytes;
      eeprom = sim::numbered_eeprom(image(), sim::BoardOptions().wiring, eeprom, i, boards);
    }
    circuit->run_for(100ms);
    return circuit;
  }
};
INSTANTIATE_TEST_SUITE_P(PullUp, WorstParts, testing::Values(20'000.0, 50'000.0));

/// The one wiring for every adapter: a diode, a 10 kilohm pull-up, and a metre of cable.
void plug_in(sim::Circuit& circuit, double volts, double ohms) {
  circuit.cabling.sender_farads = kMetre;
  circuit.cabling.pull_up_ohms = 10'000;
  circuit.cabling.sender_ohms = ohms;
  circuit.cabling.sender_volts = volts;
  circuit.cabling.sender_diode = true;
}

uint8_t lit_on(sim::Circuit& circuit, size_t index) {
  sim::LightMeter meter(circuit.board(index));
  circuit.run_for(5ms);
  return lit_of(meter.read());
}

TEST_P(WorstParts, AnyAdapterWorksThroughTheDiodeOnAnySupply) {
  for (const int supply_mv : {2400, 3000, 5500}) {
    for (const double volts : {3.3, 5.0}) {
      for (const double ohms : {40, 1000}) {
        SCOPED_TRACE(testing::Message() << supply_mv << " mV, " << volts << " V, " << ohms);
        Kit kit({.chip = chip(supply_mv)});
        plug_in(kit, volts, ohms);
        kit.import(message(kAwkwardFrames), {.baud = 115200}, 5);
        EXPECT_EQ(kit.stored_frames(4), kAwkwardFrames);
        kit.play(serial(uart_packets({set_leds(0x3C)}), {.baud = 19200}).rest(5ms));
        EXPECT_EQ(kit.lit(), 0x3C);

        kit.send(Waveform().rest(1s));
        kit.chip().set_supply(0);
        kit.run_for(100ms);
        EXPECT_EQ(kit.stress.clamp_amps, 0) << "it powers a kit that is switched off";
      }
    }
  }
}

TEST(DirectAdapter, OverdrivesAKitOnUnder2800MillivoltsAndPowersOneThatIsOff) {
  for (const int supply_mv : {2800, 2700, 0}) {
    Kit kit({.chip = {.supply_mv = supply_mv}});
    kit.cabling.sender_volts = 3.3;
    kit.play(Waveform().rest(1ms));
    EXPECT_EQ(kit.stress.clamp_amps > 1e-6, supply_mv < 2800) << supply_mv;
  }
}

TEST(DirectAdapter, IsFoughtByAChainsLeader) {
  for (const double ohms : {40, 270}) {
    Kit kit(std::vector{0.0, 0.0});
    kit.cabling.sender_ohms = ohms;
    kit.play(Waveform().rest(1s));
    EXPECT_GT(kit.stress.pin_amps, kRatedAmps);
  }
}

TEST_P(WorstParts, AChainSweepsOverAMetreBetweenBoards) {
  for (const int boards : {2, 8}) {
    const auto circuit = chain(boards, 2400, 1);
    circuit->run_for(1s);
    EXPECT_NE(lit_on(*circuit, 0) | lit_on(*circuit, 1), 0);

    // Only the leader is switched off, so a follower that goes dark has been told to.
    circuit->click(4);
    circuit->run_for(3s);
    for (int i = 0; i < boards; ++i) EXPECT_TRUE(circuit->board(i).chip.powered_down()) << i;
    EXPECT_LE(circuit->stress.pin_amps, kRatedAmps);
  }
}

TEST_P(WorstParts, AnAdapterThroughTheDiodeNeitherFightsALeaderNorIsIgnored) {
  const auto circuit = chain(8, 2400, 0.1);
  plug_in(*circuit, 5, 330);
  circuit->play(Waveform().rest(600ms));
  for (int copies = 0; copies < 2; ++copies) {
    circuit->play(serial(uart_packets({kDirect, set_leds(0x3C, 7)}), {.baud = 19200}).rest(5ms));
  }
  EXPECT_EQ(lit_on(*circuit, 7), 0x3C);
  EXPECT_LE(circuit->stress.pin_amps, kRatedAmps);
}

TEST_P(WorstParts, AnArduinoNeedsOnlyTheKitsPullUpOverAMetre) {
  Kit kit({.chip = chip(2400, 0.1)});
  kit.cabling.sender_farads = kMetre;
  kit.play(repeated(message(kAwkwardFrames), 3, {.baud = 2400}).rest(300ms),
           sim::Output::kOpenCollector);
  kit.play(packets({kDirect, word(9, 0, 3)}, {.jitter = 0.1}).rest(5ms),
           sim::Output::kOpenCollector);
  EXPECT_EQ(kit.lit(), kAwkwardFrames[3]);
}

TEST_P(WorstParts, AnInfraredReceiverIsHeardByEightBoards) {
  const auto circuit = chain(8, 3000, 0.1);
  circuit->cabling.pull_up_ohms = 30'000;  // Its own, and 0.1 V at 0.5 mA.
  circuit->cabling.sender_ohms = 200;
  circuit->play(rc5(0, 12, false).append(rc5(0, 12, false)).rest(1s), sim::Output::kOpenCollector);
  for (size_t i = 0; i < 8; ++i) EXPECT_TRUE(circuit->board(i).chip.powered_down()) << i;
}

TEST_P(WorstParts, TheMeterReadsThroughADividerAndItsResistanceViewHarmsNothing) {
  for (const double ohms : {1000, 10'000}) {
    Kit kit({.chip = chip(3000)});
    kit.bursts({2});
    kit.connect(sim::voltage_source([](Time) { return 2.25; }, ohms));
    kit.run_for(100ms);
    EXPECT_NEAR(kit.total_light(), 6, 0.1);
    kit.connect(sim::voltage_source([](Time) { return 3.0; }, ohms));
    kit.bursts({1, 1, 1, 1});
    kit.run_for(100ms);
    EXPECT_GT(kit.stress.pin_amps, 2.5 / (ohms + 100));
    EXPECT_LE(kit.stress.pin_amps, kRatedAmps);
  }
}

TEST_P(WorstParts, TheAudioInputFillsTheMeterFromRailToRail) {
  Kit kit({.chip = chip(3000)});
  kit.bursts({2, 1, 1, 1});
  kit.connect(sim::voltage_source([](Time now) {
    return 1.5 + 1.5 * std::sin(880 * std::numbers::pi * sim::to_seconds(now));
  }));
  kit.run_for(100ms);
  EXPECT_GT(kit.total_light(), 7.7);
}

TEST_P(WorstParts, TheResistanceViewReadsItsPotentiometerAndSurvivesItAtZero) {
  Kit kit({.chip = chip(3000, 0)});
  kit.bursts({2, 1, 1, 1, 1});
  kit.connect(sim::resistor_and_capacitor(3, 500'000, 47e-9));
  kit.run_for(200ms);
  EXPECT_NEAR(kit.total_light(), 4, 0.15);
  kit.connect(sim::resistor_and_capacitor(3, 0, 47e-9));
  kit.run_for(200ms);
  EXPECT_NEAR(kit.stress.pin_amps, 0.0094, 0.0002);
}

/// A bus at its fastest, with a metre of cable to the master and 20 cm between nodes.
struct Bus {
  Bus(sim::NodeKind kind, const sim::ChipOptions& chips, size_t count,
      const std::vector<Bytes>& eeproms = {})
      : circuit(image(kind == sim::NodeKind::kPixel ? "pixel.hex" : "column.hex"), kind,
                sim::spread_clock_errors(count), 57600, eeproms, sim::kAssumedDrives, chips) {
    plug_in(circuit, 5, 100);
    circuit.cabling.switch_ohms = 8;
    circuit.cabling.board_farads = 20e-12 + 0.2 * kMetre;
  }
  ~Bus() {
    for (size_t i = 0; i < circuit.size(); ++i) expect_healthy(circuit.board(i).chip);
  }

  sim::BusCircuit circuit;
  host::bus::SimLink link{circuit, 57600};
  host::bus::Master master{link, 0};
};

TEST_P(WorstParts, TwentyFourPixelsShareAWire) {
  Bus bus(sim::NodeKind::kPixel, chip(3000), 24);
  EXPECT_EQ(bus.master.roll_call({1, 5, 24}).size(), 24);
  bus.master.set({23, 0}, {1, 2, 3});
  bus.master.blit({{0, 0}, 1, 1}, {23, 0});
  EXPECT_EQ(bus.master.get({0, 0}).blue, 3);
  EXPECT_LE(bus.circuit.stress.low_volts, 0.84);
  EXPECT_LE(bus.circuit.stress.pin_amps, 0.0032);
}

TEST(WorstBus, TheMastersLowDoesNotReachTheTwentyEighthPixel) {
  Bus bus(sim::NodeKind::kPixel, {.pull_up_ohms = 20'000, .output_ohms = 100}, 28);
  bus.circuit.play(Waveform().hold(false, 1ms).rest(1ms));
  EXPECT_GT(bus.circuit.stress.low_volts, 0.9);
}

TEST_P(WorstParts, FortyColumnsShareAWire) {
  std::vector eeproms(40, sim::Eeprom().bytes);
  eeproms.back() = host::bus::numbered_column(image("column.hex"), eeproms.back(), 39);
  Bus bus(sim::NodeKind::kColumn, chip(3000), 40, eeproms);
  bus.master.show(Bytes(40, 0x3C), 255);
  EXPECT_EQ(bus.master.get({39, 0}).red, 0x3C);
  EXPECT_LE(bus.circuit.stress.low_volts, 0.77);
  EXPECT_LE(bus.circuit.stress.pin_amps, 0.0052);
}

TEST(SlowBus, WithoutItsResistorGivesEveryPixelOrAnError) {
  int errors = 0;
  for (int centimetres = 90; centimetres < 150; centimetres += 5) {
    const double metres = centimetres / 100.0;
    Bus bus(sim::NodeKind::kPixel, {}, 8);
    bus.circuit.cabling.pull_up_ohms.reset();
    bus.circuit.cabling.board_farads = 20e-12 + metres * kMetre;
    const std::string error = error_from([&] {
      EXPECT_EQ(bus.master.roll_call({1, 3, 8}).size(), 8) << metres;
    });
    errors += error != "no error" ? 1 : 0;
  }
  EXPECT_GT(errors, 0);
}

}  // namespace
}  // namespace test
