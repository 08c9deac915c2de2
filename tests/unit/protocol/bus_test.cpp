#include <gmock/gmock.h>

#include "protocol/bus/frame_decoder.hpp"
#include "sim/capture/capture.hpp"
#include "tests/support/bus_model.hpp"
#include "tests/support/captures.hpp"
#include "tests/support/framebuffer.hpp"
#include "tests/support/listener.hpp"

namespace test {
namespace {

using host::bus::Master;
using protocol::bus::Op;

// Get 0x0055, 0x0002. The CRC is from Python's binascii.crc_hqx(bytes, 0xFFFF).
const Bytes kGetFrame{0x55, 0x05, 0x0F, 0x04, 0x00, 0x55, 0x00, 0x02, 0x0D, 0x76};

Waveform after_break(const Bytes& bytes, const Uart& uart, Time low) {
  return Waveform().hold(false, low).rest(us(1e6 / uart.baud)).append(serial(bytes, uart));
}

std::vector<Bytes> frames_in(const Waveform& waveform, double clock_error = 0) {
  protocol::bus::FrameDecoder decoder;
  std::vector<Bytes> frames;
  const auto keep = [&] {
    frames.emplace_back(decoder.frame().bytes, decoder.frame().bytes + decoder.frame().size);
  };
  for (const Pulse pulse : pulses(waveform, clock_error)) {
    if (decoder.feed(pulse.high, pulse.low)) keep();
  }
  if (decoder.rest(48000)) keep();
  return frames;
}

TEST(BusFrame, IsLaidOutAsDocumented) {
  Bytes wire(10);
  protocol::bus::encode(protocol::bus::Frame{}.begin(Op::kGet).add_word(0x55).add_word(2),
                        wire.data());
  EXPECT_EQ(wire, kGetFrame);
}

TEST(BusGeometry, ColumnsMayTakeEveryBitOfTheAddressAndNoMore) {
  EXPECT_TRUE((protocol::bus::Geometry{1, 8, 200}).valid());
  EXPECT_FALSE((protocol::bus::Geometry{1, 9, 200}).valid());
}

TEST(BusColumn, ThatHasBeenPressedTakesNothingButAnOfferForItsPlace) {
  protocol::bus::Node column;
  column.make_column();
  column.set_pressed(true);
  protocol::bus::Frame reply;
  EXPECT_FALSE(column.hear(protocol::bus::Frame{}.begin(Op::kGet).add_word(5).add_word(0), reply));
  EXPECT_FALSE(column.placed());
  EXPECT_TRUE(column.hear(protocol::bus::Frame{}.begin(Op::kOffer).add_word(5).add_byte(1), reply));
}

TEST(BusFrame, IsReadAtAnyRateWithZeroAnd55AsData) {
  for (const double baud : {4800, 9600, 31250, 57600}) {
    for (const Uart& uart : {Uart{baud}, Uart{baud, 2}, Uart{baud, 1, 0ms, 0.09}}) {
      const Waveform frame = after_break(kGetFrame, uart, us(13e6 / baud));
      for (const double error : {-0.1, 0.1}) {
        EXPECT_THAT(frames_in(Waveform(frame).append(frame), error),
                    testing::ElementsAre(Bytes{4, 0, 0x55, 0, 2}, Bytes{4, 0, 0x55, 0, 2}))
            << baud;
      }
      EXPECT_THAT(frames_in(after_break(kGetFrame, uart, us(9e6 / baud))), testing::IsEmpty());
    }
  }
}

TEST(BusFrame, SurvivesTwoLateEdgesThatStretchItsRateAndShortenAZeroByte) {
  const Waveform clean = after_break(kGetFrame, {57600}, 260us);
  std::vector<sim::Edge> edges = clean.edges();
  edges[11].at += 5us;  // The last rise of the 0x55.
  const auto zero = std::ranges::adjacent_find(edges.begin() + 2, edges.end(),
                                               [](auto a, auto b) { return b.at - a.at > 150us; });
  zero->at += 5us;
  edges.push_back({clean.length(), true});

  Waveform both = Waveform(clean).rest(1ms);
  for (size_t i = 0; i + 1 < edges.size(); ++i)
    both.hold(edges[i].high, edges[i + 1].at - edges[i].at);
  for (const double error : {-0.1, 0.0, 0.1}) EXPECT_EQ(frames_in(both, error).size(), 2) << error;
}

TEST(BusFrame, IsReadAfterOneAtAnyOtherRate) {
  const Waveform first = after_break(kGetFrame, {57600}, 260us).rest(1ms);
  for (int baud = 48000; baud < 64000; baud += 100) {
    const Waveform second = after_break(kGetFrame, {static_cast<double>(baud)}, 300us);
    for (const double error : {-0.1, 0.1})
      ASSERT_EQ(frames_in(Waveform(first).append(second), error).size(), 2) << baud;
  }
}

TEST(BusFrame, IsReadAfterAStrayLowOfAnyLength) {
  for (const double baud : {4800, 57600}) {
    const Waveform frame = after_break(kGetFrame, {baud}, us(13e6 / baud));
    for (int low_us = 10; low_us < 45000; low_us += low_us / 8) {
      ASSERT_EQ(frames_in(Waveform().hold(false, us(low_us)).rest(5ms).append(frame)).size(), 1)
          << baud << " baud, " << low_us << " us";
    }
  }
}

TEST(BusFrame, WithOneOrTwoFlippedBitsIsNotActedOn) {
  using protocol::bus::Frame;
  for (const Frame& frame :
       {Frame{}.begin(Op::kOk), Frame{}.begin(Op::kGet).add_word(0x55).add_word(2),
        Frame{}.begin(Op::kFill).add_word(0).add_word(0).add_word(9).add_word(9).add_colour(
            {0xFF, 0x55, 0})}) {
    Bytes wire(frame.size + protocol::bus::kFramingBytes);
    protocol::bus::encode(frame, wire.data());
    std::vector<bool> levels;  // Start and stop bits too.
    for (const uint8_t byte : wire) {
      for (int bit = 0; bit < 10; ++bit) levels.push_back(((0x200 | byte << 1) >> bit & 1) != 0);
    }
    const auto heard = [&](size_t first, size_t second) {
      Waveform waveform = Waveform().hold(false, 13 * 104us).rest(104us);
      for (size_t i = 0; i < levels.size(); ++i)
        waveform.hold(levels[i] != (i == first || i == second), 104us);
      return frames_in(waveform.rest(1ms)).size();
    };
    ASSERT_EQ(heard(-1, -1), 1);
    for (size_t first = 0; first < levels.size(); ++first) {
      for (size_t second = first; second < levels.size(); ++second)
        ASSERT_EQ(heard(first, second), 0) << first << ", " << second;
    }
  }
}

using LinCaptures = WithCaptures;

TEST_F(LinCaptures, GiveTheirRateAndNoFrame) {
  for (const auto& path : captures_in("lin")) {
    protocol::bus::FrameDecoder decoder;
    for (const Pulse pulse : pulses(sim::load_edges(path))) {
      EXPECT_FALSE(decoder.rest(pulse.high) || decoder.feed(pulse.high, pulse.low));
      if (decoder.nine_bits() == 0) continue;
      ASSERT_NEAR(9e6 / decoder.nine_bits(), 19200, 19200 * 0.015) << path;
    }
    EXPECT_NE(decoder.nine_bits(), 0) << path;
  }
}

TEST(RollCall, NumbersA320By200PanelInTimeThatGrowsInProportion) {
  BusModel small(320 * 20);
  BusModel large(320 * 200);
  Master(small).roll_call({4, 9, 320});
  const auto addresses = Master(large).roll_call({4, 9, 320});
  ASSERT_EQ(addresses.size(), 64000);
  EXPECT_EQ(addresses[319], 0x13F);
  EXPECT_EQ(addresses[320], 0x200);
  EXPECT_EQ(addresses.back(), 199 << 9 | 319);
  EXPECT_EQ(large.node_frames, 2 * (64000 + 1));
  EXPECT_EQ(large.master_frames, small.master_frames);
  EXPECT_LE(large.deliveries, 10 * small.deliveries);
  EXPECT_EQ(large.collisions, 0);
}

TEST(RollCall, ANodeWithAnAddressIgnoresAnnouncements) {
  BusModel bus(1);
  Master(bus).roll_call({1, 2, 4});
  protocol::bus::Frame reply{};
  EXPECT_FALSE(bus.nodes[0].hear(protocol::bus::Frame{}.begin(Op::kAnnounced).add_byte(1), reply));
  EXPECT_EQ(bus.nodes[0].x(), 0);
}

TEST(RollCall, SaysWhenTheAddressesRunOut) {
  BusModel bus(300);
  EXPECT_THAT(error_from([&] {
                Master(bus).roll_call({1, 4, 16});
              }),
              testing::HasSubstr("ran out at 0xfe"));
}

TEST(RollCall, AnyOneGarbledReplyIsRetried) {
  for (int spoiled = 0; spoiled < 7; ++spoiled) {
    BusModel bus(6);
    bus.garbles = [left = spoiled](const auto&) mutable { return left-- == 0; };
    EXPECT_THAT(Master(bus).roll_call({2, 2, 3}), testing::ElementsAre(0, 1, 2, 4, 5, 6))
        << spoiled;
  }
}

TEST(RollCall, APixelThatMissesTheCallIsNotTakenForDead) {
  for (int missed = 0; missed < 2; ++missed) {
    BusModel bus(4);
    bus.misses = [left = missed](size_t node, const protocol::bus::Frame& frame) mutable {
      return node == 2 && frame.op() == Op::kRollCall && left-- == 0;
    };
    EXPECT_THAT(Master(bus).roll_call({1, 2, 4}), testing::ElementsAre(0, 1, 2, 3)) << missed;
    EXPECT_EQ(bus.nodes[3].x(), 3);
  }
}

TEST(BusOperations, MatchAFramebufferThoughRepliesAreGarbled) {
  BusModel bus(9 * 7);
  Master master(bus, 0);
  master.roll_call({2, 4, 9});
  // Every copy's "done" is lost the first time, so a retry that copied twice would show.
  bus.garbles = [count = 0, lasts = 0](const protocol::bus::Frame& frame) mutable {
    return frame.op() == Op::kPassLast ? ++lasts % 2 == 1 : ++count % 11 == 0;
  };
  expect_it_to_match_a_framebuffer(master, 9, 7, 60);
  EXPECT_EQ(bus.collisions, 0);
}

TEST(BusOperations, AScrollCostsTheMasterOneFrame) {
  BusModel bus(12);
  Master master(bus, 0);
  master.roll_call({2, 2, 4});
  const int before = bus.master_frames;
  master.scroll({{0, 0}, 4, 3}, host::bus::Direction::kUp);
  EXPECT_EQ(bus.master_frames, before + 1);
}

TEST(BusOperations, AMissingNodeIsReportedByAddressAndACopyThatNeedsItDoesNothing) {
  BusModel bus(7);
  Master master(bus, 0);
  master.roll_call({2, 2, 4});
  master.set({0, 1}, {9, 9, 9});
  EXPECT_THAT(error_from([&] { master.get({3, 1}); }), testing::HasSubstr("node at 3,1"));
  EXPECT_THAT(error_from([&] {
                master.scroll({{0, 0}, 4, 2}, host::bus::Direction::kUp);
              }),
              testing::HasSubstr("node at 3,1"));
  EXPECT_EQ(master.get({0, 0}).red, 0);
}

}  // namespace
}  // namespace test
