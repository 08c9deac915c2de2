// A search of the timing space, for the faults that hand-picked cases miss. Every run takes a
// seeded sample of it, and toolchain/campaign takes all of it.
#include <gmock/gmock.h>

#include "host/bus/links.hpp"
#include "host/bus/master.hpp"
#include "sim/boards/prepared_eeprom.hpp"
#include "tests/support/health.hpp"
#include "tests/support/kit.hpp"
#include "tests/support/sampling.hpp"

namespace test {
namespace {

const Bytes kOldMessage = message({0x5A});

/// Anywhere in a frame of the scan, and so anywhere in a lap of the timer.
Time any_phase(std::mt19937& random) { return Time(random() % 2'300'000); }

bool holds(const Bytes& eeprom, const Bytes& bytes) {
  return std::search(eeprom.begin(), eeprom.end(), bytes.begin(), bytes.end()) != eeprom.end();
}

/// A board that shows a still pattern, dimmed so that every interrupt of the scan is at work.
Bytes dimmed_eeprom() {
  Kit kit;
  kit.import(kOldMessage);
  kit.key(13);
  kit.key(17, 3);
  kit.run_for(2200ms);
  return kit.chip().eeprom.bytes;
}

/// Fails the test if, while it lives, the board drives or pulls up any LED but these.
class OnlyLights {
 public:
  OnlyLights(sim::Board& board, uint8_t leds) : board_(board), leds_(leds) {
    board.on_change = [this] { ever_ |= board_.driven() | board_.glowing(); };
  }
  ~OnlyLights() {
    board_.on_change = nullptr;
    EXPECT_EQ(ever_ & ~leds_, 0);
  }

 private:
  sim::Board& board_;
  uint8_t leds_;
  uint8_t ever_ = 0;
};

class PauseSearch : public testing::TestWithParam<std::tuple<int, double>> {};
INSTANTIATE_TEST_SUITE_P(BaudAndClock, PauseSearch,
                         testing::Combine(testing::Values(600, 2400, 9600, 19200, 38400, 57600,
                                                          62500, 76800, 100000, 115200),
                                          testing::ValuesIn(kClockErrors)));

/// Sends repeats until a save begins, and gives how many that took. `sweeper send` makes five.
int repeats_to_import(Kit& kit, const Waveform& repeat) {
  {
    const OnlyLights still(kit.board(), kOldMessage.back());
    kit.play(Waveform(repeat).append(repeat));
  }
  int repeats = 2;
  for (; repeats <= 5 && kit.chip().eeprom.writes == 0; ++repeats) kit.play(repeat);
  return repeats;
}

TEST_P(PauseSearch, EveryPauseBetweenBytesImports) {
  const auto [baud, clock_error] = GetParam();
  const Bytes eeprom = dimmed_eeprom();
  const auto seed = static_cast<unsigned>(baud + 100 * clock_error);
  std::mt19937 random(seed);

  // The second part is about when the sampler stops waiting for the next byte.
  const auto pauses =
      search({{0, 130, 1}, {130, 190, 1}, {190, 601, 1}, {640, 16001, 80}}, 2, seed);
  size_t slow = 0;
  for (const double pause_us : pauses) {
    SCOPED_TRACE(testing::Message() << "a pause of " << pause_us << " us");
    const unsigned most_frames = baud < 9600 || pause_us > 600 ? 12 : 128;
    Bytes frames = random_bytes(1 + random() % most_frames, random());
    frames[random() % frames.size()] = 0x00;
    frames[random() % frames.size()] = 0xFF;
    const Bytes bytes = message(frames, random());

    Kit kit(clock_error, eeprom);
    kit.run_for(any_phase(random));
    const int repeats =
        repeats_to_import(kit, repeated(bytes, 1, {.baud = 1.0 * baud, .pause = us(pause_us)}));
    kit.run_for(4500us * std::ssize(bytes) + 50ms);
    EXPECT_LE(repeats, 5);
    EXPECT_TRUE(holds(kit.chip().eeprom.bytes, bytes));
    slow += repeats > 3 ? 1 : 0;
  }
  std::cout << slow << " of " << pauses.size() << " took more than three repeats\n";
  EXPECT_LE(slow, pauses.size() / 100);
}

/// Square waves, and bursts of one to five quick pulses, each of them for 12 ms or three periods.
void for_each_storm(unsigned seed, const std::function<void(const Waveform&)>& suffer) {
  std::mt19937 random(seed);
  for (const double period_us :
       search({{1, 40, 0.25}, {40, 601, 1}, {601, 5000, 23}, {5000, 110'000, 2900}}, 3, seed)) {
    const Time period = us(period_us);
    const Time pulse = std::min(period / 12, us(1 + static_cast<double>(random() % 200) / 10));
    Waveform burst;
    for (unsigned count = 1 + random() % 5; count != 0; --count)
      burst.hold(false, pulse).rest(pulse);
    burst.rest(period - burst.length());
    for (const Waveform& one : {Waveform().hold(false, period / 2).rest(period / 2), burst}) {
      SCOPED_TRACE(testing::Message()
                   << one.edges().size() / 2 << " pulses in " << period_us << " us");
      Waveform storm = Waveform().rest(any_phase(random));
      while (storm.length() < std::max<Time>(14ms, 3 * period)) storm.append(one);
      suffer(storm);
    }
  }
}

class StormSearch : public testing::TestWithParam<double> {};
INSTANTIATE_TEST_SUITE_P(Clock, StormSearch, testing::ValuesIn(kClockErrors));

/// `before` is sent ahead of each storm.
void expect_a_kit_to_weather_every_storm(Kit& kit, const Waveform& before, unsigned seed) {
  const Bytes eeprom = kit.chip().eeprom.bytes;
  const OnlyLights still(kit.board(), kOldMessage.back());
  for_each_storm(seed, [&](const Waveform& storm) {
    kit.send(before);
    kit.play(Waveform(storm).rest(60ms), sim::Output::kOpenCollector);
    EXPECT_NEAR(kit.total_light(), 4 * 0.35, 0.05);
    EXPECT_EQ(kit.chip().eeprom.bytes, eeprom);
  });
}

TEST_P(StormSearch, HarmsNoKit) {
  Kit kit(GetParam(), dimmed_eeprom());
  expect_a_kit_to_weather_every_storm(kit, {}, 1);
}

TEST_P(StormSearch, HarmsNoKitThatIsWaitingToSampleAFastImport) {
  for (const double baud : {76800, 115200}) {
    Kit kit(GetParam(), dimmed_eeprom());
    const Waveform first_repeat = repeated(message({1, 2, 3}), 1, {.baud = baud});
    expect_a_kit_to_weather_every_storm(kit, first_repeat, static_cast<unsigned>(baud));
  }
}

TEST_P(StormSearch, HarmsNoKitThatLeadsAChain) {
  Kit kit(GetParam(),
          sim::numbered_eeprom(image(), sim::BoardOptions().wiring, dimmed_eeprom(), 0, 8));
  kit.cabling.sender_diode = true;
  expect_a_kit_to_weather_every_storm(kit, Waveform().rest(260ms), 2);
}

TEST_P(StormSearch, HarmsNoBusNode) {
  constexpr int kBaud = 57600;
  for (const auto kind : {sim::NodeKind::kPixel, sim::NodeKind::kColumn}) {
    const bool pixel = kind == sim::NodeKind::kPixel;
    const sim::Image& firmware = image(pixel ? "pixel.hex" : "column.hex");
    Bytes eeprom = sim::Eeprom().bytes;
    if (!pixel) eeprom = host::bus::numbered_column(firmware, eeprom, 0);
    sim::BusCircuit circuit(firmware, kind, {GetParam()}, kBaud, {eeprom});
    host::bus::SimLink link(circuit, kBaud);
    host::bus::Master master(link, 0);
    if (pixel) master.roll_call({1, 0, 1});
    master.set({0, 0}, {0x41, 0, 0});

    const OnlyLights still(circuit.board(), pixel ? 0x01 : 0x41);
    for_each_storm(3, [&](const Waveform& storm) {
      circuit.play(Waveform(storm).rest(2ms));
      EXPECT_EQ(master.get({0, 0}).red, 0x41);
      EXPECT_EQ(circuit.board().chip.eeprom.bytes, eeprom);
    });
    expect_healthy(circuit.board().chip);
  }
}

}  // namespace
}  // namespace test
