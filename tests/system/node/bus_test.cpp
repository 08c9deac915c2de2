#include <fcntl.h>
#include <gmock/gmock.h>
#include <poll.h>

#include "host/bus/links.hpp"
#include "host/patterns/font.hpp"
#include "host/serial/line_settings.hpp"
#include "io/descriptor.hpp"
#include "sim/capture/capture.hpp"
#include "tests/support/bus_model.hpp"
#include "tests/support/captures.hpp"
#include "tests/support/effort.hpp"
#include "tests/support/fair_clock.hpp"
#include "tests/support/framebuffer.hpp"
#include "tests/support/kit.hpp"
#include "tests/support/nodes.hpp"

namespace test {
namespace {

using host::bus::Master;

class Pixels : public testing::TestWithParam<int> {};
INSTANTIATE_TEST_SUITE_P(Baud, Pixels, testing::Values(9600, 57600));

TEST_P(Pixels, ThirtyTwoNumberThemselvesInOrderEvenWithOneDead) {
  Nodes pixels(sim::NodeKind::kPixel, 32, GetParam());
  for (const int dead : {32, 13}) {
    if (dead < 32) pixels.circuit.board(dead).chip.power_off();
    const Time began = pixels.circuit.now();
    const auto addresses = pixels.master.roll_call({4, 3, 6});
    std::cout << "roll-call: " << sim::to_seconds(pixels.circuit.now() - began) << " s\n";
    ASSERT_EQ(addresses.size(), dead < 32 ? 31 : 32);
    for (int i = 0; i < std::ssize(addresses); ++i) {
      ASSERT_EQ(addresses[i], i / 6 * 8 + i % 6);
      pixels.master.set({i % 6, i / 6}, {static_cast<uint8_t>(8 * i), 0, 255});
    }
    const sim::Panel panel = pixels.look();
    for (int board = 0; board < 32; ++board) {
      const int place = board > dead ? board - 1 : board;
      EXPECT_NEAR(panel.lights[board].red / kFullDuty, board == dead ? 0 : place / 32.0, 0.025)
          << board;
      EXPECT_NEAR(panel.lights[board].blue / kFullDuty, board == dead ? 0 : 1, 0.03) << board;
      EXPECT_EQ(panel.lights[board].green, 0);
    }
  }
}

TEST_P(Pixels, FillScrollAndBlitAsAFramebufferDoes) {
  Nodes pixels(sim::NodeKind::kPixel, 12, GetParam());
  pixels.master.roll_call({1, 2, 4});
  expect_it_to_match_a_framebuffer(pixels.master, 4, 3, 6);
}

/// Passes everything on, and counts the master's frames.
struct CountingLink : host::bus::Link {
  explicit CountingLink(Link& link) : link(link) {}
  void send(std::span<const uint8_t> bytes) override {
    ++frames;
    link.send(bytes);
  }
  Bytes wait(Time duration) override { return link.wait(duration); }
  Time now() const override { return link.now(); }
  Time patience() const override { return link.patience(); }

  Link& link;
  int frames = 0;
};

// A copy's destinations do not answer, so they must hear every frame. Its sources show whether
// they do: one that misses the source before it costs a retry.
TEST(Bus, PixelsNeverMissEachOthersFramesOnACleanWire) {
  Nodes pixels(sim::NodeKind::kPixel, 6, 57600);
  CountingLink link(pixels.connection.link());
  Master master(link, 0);
  master.roll_call({1, 3, 6});
  link.frames = 0;
  const int rounds = effort(300, 10000);
  for (int round = 0; round < rounds; ++round) {
    const Bytes colour = random_bytes(3, round);
    master.set({round % 6, 0}, {colour[0], colour[1], colour[2]});
    master.blit({{0, 0}, 6, 1}, {0, 0});
  }
  EXPECT_EQ(link.frames, 2 * rounds);
}

// On a clock that is 10 % slow, a bit at 57600 baud lasts 125 cycles.
TEST(Bus, SendingLeavesAPixelTimeToCatchUpInEveryBit) {
  constexpr int kSendingVector = 11;  // TIMER0_COMPB.
  Nodes pixels(sim::NodeKind::kPixel, 1, 57600);
  sim::Chip& chip = pixels.circuit.board().chip;
  chip.profiling = true;
  pixels.master.roll_call({1, 0, 1});
  pixels.master.set({0, 0}, {0x00, 0x55, 0xFF});
  EXPECT_GT(chip.usage.longest_interrupt_cycles[kSendingVector], 0);
  EXPECT_LE(chip.usage.longest_interrupt_cycles[kSendingVector], 110);
}

// Fill 0,0 1x1 with red. The CRC is from Python's binascii.crc_hqx(bytes, 0xFFFF).
const Bytes kFillRed{0x55, 0x0C, 0x14, 0x05, 0, 0, 0, 0, 0, 1, 0, 1, 0xFF, 0, 0, 0x76, 0x2F};

TEST_P(Pixels, AcceptABreakOfAnyRealLength) {
  const double baud = GetParam();
  Nodes pixels(sim::NodeKind::kPixel, 1, GetParam());
  pixels.master.roll_call({1, 0, 1});
  for (const Time low :
       std::vector<Time>{us(13e6 / baud), us(15e6 / baud), 50ms, 53500us, 66ms, 200ms, 500ms}) {
    pixels.master.set({0, 0}, {0, 0, 0});
    pixels.circuit.play(
        Waveform().rest(2ms).hold(false, low).rest(us(1e6 / baud)).append(serial(kFillRed, {baud})),
        sim::Output::kOpenCollector);
    EXPECT_GT(pixels.look().lights[0].red, 0.45) << low.count();
  }
}

TEST(Pixel, ActsOnNoFrameWithAFlippedBit) {
  Nodes pixels(sim::NodeKind::kPixel, 1, 57600);
  pixels.master.roll_call({1, 0, 1});
  for (size_t bit = 0; bit < 8 * kFillRed.size(); ++bit) {
    Bytes flipped = kFillRed;
    flipped[bit / 8] ^= 1 << bit % 8;
    pixels.circuit.send_frame(flipped);
    ASSERT_EQ(pixels.look().lights[0].red, 0) << bit;
  }
}

using LinTraffic = WithCaptures;

TEST_F(LinTraffic, MovesNoPixel) {
  Nodes pixels(sim::NodeKind::kPixel, 2, 19200);
  pixels.master.roll_call({1, 1, 2});
  pixels.master.set({1, 0}, {1, 2, 3});
  for (const auto& path : captures_in("lin")) pixels.circuit.play(sim::load_edges(path).rest(50ms));
  EXPECT_EQ(pixels.master.get({1, 0}).blue, 3);
}

TEST(Columns, FortyScrollTogetherAtThirtyColumnsASecond) {
  Nodes columns(sim::NodeKind::kColumn, 40, 57600);
  std::vector<Time> lit_at(40);
  Time longest_dark{};
  for (size_t x = 0; x < 40; ++x) {
    columns.circuit.board(x).on_change = [&, x] {  // LED 8 is kept lit, to show the refresh.
      sim::Board& board = columns.circuit.board(x);
      if ((board.driven() & 0x80) == 0) return;
      const Time before = std::exchange(lit_at[x], board.chip.now());
      if (before != Time{}) longest_dark = std::max(longest_dark, lit_at[x] - before);
    };
  }
  Bytes text = host::text_columns("Привет, world! Hello, мир!");
  for (uint8_t& column : text) column |= 0x80;
  const Time began = columns.circuit.now();
  constexpr int kSteps = 30;
  for (int step = 0; step < kSteps; ++step) {
    columns.master.show(std::span(text).subspan(step, 40), 255);
    columns.circuit.run_for(1500us);  // Every column has changed by then.
    columns.circuit.look(0);
    columns.circuit.run_for(700us);
    const sim::Panel panel = columns.circuit.look(0);
    for (int i = 0; i < 40 * 8; ++i) {
      ASSERT_EQ(panel.lights[i].green > 0, (text[step + i % 40] >> i / 40 & 1) != 0)
          << step << ", " << i;
    }
  }
  const double rate = kSteps / sim::to_seconds(columns.circuit.now() - began);
  std::cout << rate << " columns a second, refresh " << 1 / sim::to_seconds(longest_dark)
            << " Hz\n";
  EXPECT_GE(rate, 30);
  EXPECT_LE(longest_dark, 8ms);
}

TEST(Columns, AreNumberedByButtonForGoodAndAnOldHolderGivesWay) {
  Nodes columns(sim::NodeKind::kColumn, 3, 19200);
  EXPECT_FALSE(columns.master.offer(0));
  columns.circuit.click(1, 2);
  columns.circuit.run_until(columns.circuit.script_end());
  EXPECT_TRUE(columns.master.offer(0));
  EXPECT_TRUE(columns.master.offer(0)) << "a claim that was not heard is made again";
  EXPECT_FALSE(columns.master.offer(2));
  columns.circuit.run_for(100ms);
  for (size_t x = 0; x < 3; ++x) {
    columns.circuit.board(x).chip.power_off();
    columns.circuit.board(x).chip.power_on();
  }
  columns.circuit.run_for(100ms);
  columns.master.set({0, 0}, {0x80, 0, 0});
  EXPECT_GT(columns.look().lights[7 * 3 + 2].green, 0.45);
}

TEST(Columns, KeepTheKitsOwnSettingsAndPattern) {
  Kit kit;
  kit.import(message({0xA5}));
  kit.key(17, 2);
  kit.run_for(3s);
  kit.chip().eeprom.bytes =
      host::bus::numbered_column(image("column.hex"), kit.chip().eeprom.bytes, 9);
  kit.power_cycle();
  kit.run_for(300ms);
  EXPECT_NEAR(kit.total_light(), 4 * 0.52, 0.05);
}

TEST(BusCommand, RunsOperationsOnASimulatedBus) {
  const Scratch scratch;
  EXPECT_THAT(scratch.run("sweeper bus roll-call --sim 12 --row 5 --json").out,
              testing::StartsWith(R"({"addresses":[0,1,2,3,4,8,9,10,11,12,16,17],)"));
  EXPECT_EQ(
      scratch
          .run("sweeper bus --sim 6 --row 3 fill 0 0 3 2 0000FF set 0 0 FF0000 set 0 1 00FF00 "
               "scroll right 0 0 3 1 blit 2 1 1 1 0 0 get 1 0 --gif p.gif")
          .out,
      "FF0000\nF00 F00 00F\n0F0 00F F00\n");
  EXPECT_THAT(scratch.read("p.gif"), testing::StartsWith("GIF89a"));
  EXPECT_THAT(scratch.run("sweeper bus --sim 3 --columns number 3 set 1 0 01").out,
              testing::HasSubstr("###\n#.#\n"));
  EXPECT_THAT(scratch.run("sweeper bus --sim 2 get 5 0").err, testing::HasSubstr("node at 5,0"));
}

class ThroughAnAdapter : public testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Kind, ThroughAnAdapter,
                         testing::Values("good", "ch340", "cdc", "refusing"));

TEST_P(ThroughAnAdapter, TheBusWorksWithABreakOrASlowZero) {
  const io::Descriptor adapter(posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC));
  ASSERT_EQ(unlockpt(adapter.get()), 0);
  const std::string name = ptsname(adapter.get());
  const io::Descriptor held(open(name.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC));
  host::set_raw_line(held.get(), 9600);
  BusModel bus(3);
  std::vector<int> zero_rates;
  const auto wire = [&](Time /*now*/) {
    if (pollfd wanted{adapter.get(), POLLIN, 0}; poll(&wanted, 1, 0) > 0) {
      Bytes bytes(200);
      bytes.resize(read(adapter.get(), bytes.data(), bytes.size()));
      const bool zero = bytes.front() == 0;
      if (zero) zero_rates.push_back(host::line_settings(held.get()).baud);
      io::write_all(adapter.get(), bytes);  // The master hears itself.
      if (zero) bytes.erase(bytes.begin());
      if (!bytes.empty()) bus.send(bytes);
    }
    io::write_all(adapter.get(), bus.wait({}));
  };
  const Outcome outcome = run_by_fair_clock(
      Scratch(),
      "FAKE_ADAPTER=" + GetParam() +
          " LD_PRELOAD=$LD_PRELOAD:" + (kBuildDir / "tests/libfake_adapter.so").string() +
          " sweeper bus roll-call --row 2 set 0 1 123456 get 0 1 --port " + name,
      wire);
  EXPECT_EQ(outcome.out, "3 pixels: 0x0 0x1 0x2\n123456\n") << outcome.err;
  if (GetParam() == "good") return;
  EXPECT_EQ(std::ssize(zero_rates), bus.master_frames - (GetParam() == "ch340" ? 1 : 0));
  EXPECT_THAT(zero_rates, testing::Contains(19200));
}

TEST_P(Pixels, TakeASlowZeroAndAPauseForABreak) {
  const double baud = GetParam();
  Nodes pixels(sim::NodeKind::kPixel, 1, GetParam());
  pixels.master.roll_call({1, 0, 1});
  for (const Time pause : {0ms, 2ms, 25ms}) {
    pixels.master.set({0, 0}, {0, 0, 0});
    pixels.circuit.run_for(2ms);
    pixels.circuit.play(serial({0}, {baud == 9600 ? 4800.0 : 19200.0})
                            .rest(pause)
                            .append(serial(kFillRed, {baud})));
    EXPECT_GT(pixels.look().lights[0].red, 0.45) << pause.count();
  }
}

TEST(SignCommand, ShowsAPlaylistOnSimulatedColumns) {
  const Scratch scratch;
  scratch.write("list", "# A comment\r\n[wipe] H\r\n{inside}\r\n");
  scratch.write("t", "1000\n");
  const Outcome outcome =
      scratch.run("sweeper sign --sim --columns 8 --hold 0.1 --playlist list --inside t --light t");
  EXPECT_THAT(outcome.out, testing::HasSubstr("..#..#..\n..#..#..\n..####..\n")) << outcome.err;
  EXPECT_THAT(scratch.run("sweeper sign --sim a --baud 4800").err,
              testing::HasSubstr("lower --speed"));
  EXPECT_THAT(scratch.run("sweeper sign --sim '[spin] a'").err,
              testing::HasSubstr("[spin] is not"));
}

}  // namespace
}  // namespace test
