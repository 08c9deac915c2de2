#include <gmock/gmock.h>

#include <numeric>

#include "protocol/command/encoder.hpp"
#include "tests/support/listener.hpp"

namespace test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

std::vector<uint16_t> known_words(size_t count, unsigned seed) {
  std::mt19937 random(seed);
  std::vector<uint16_t> words(count);
  for (uint16_t& each : words) each = random() & 0x7FFF;
  return words;
}

TEST(CommandWord, TheMakersExampleIsCommand3WithOperands0And4) {
  const protocol::Command command(0b0001'1000'0000'0100);
  EXPECT_EQ(command.id(), protocol::CommandId::kLedOff);
  EXPECT_EQ(command.operand1(), 0);
  EXPECT_EQ(command.operand2(), 4);
  EXPECT_EQ(protocol::Command(protocol::CommandId::kSetLeds, 5, 0xA7).bits(), 0b00100'101'10100111);
}

TEST(CommandEncoder, MakesThePublishedWaveformAndItsUartForm) {
  for (const uint16_t each : known_words(100, 1)) {
    Waveform waveform;
    Bytes bytes;
    for (protocol::CommandEncoder encoder{protocol::Command(each)}; !encoder.done();) {
      const protocol::Cell cell = encoder.next();
      waveform.hold(false, 50us * cell.low_units).rest(50us * cell.high_units);
      bytes.push_back(cell.uart_byte());
    }
    EXPECT_EQ(waveform, packets({each}));
    EXPECT_EQ(bytes, uart_packets({each}));
  }
}

TEST(CommandDecoder, ReadsEveryWordThatBeginsWithAZero) {
  std::vector<uint16_t> words(0x8000);
  std::iota(words.begin(), words.end(), 0);
  EXPECT_EQ(Listener().hear(packets(words)).commands, words);
}

TEST(CommandDecoder, ReadsEveryAcceptedShapeAtAnyClockError) {
  const auto words = known_words(200, 2);
  for (const Shape& shape : accepted_shapes()) {
    for (const double error : {-0.1, 0.0, 0.1}) {
      EXPECT_EQ(Listener(error).hear(packets(words, shape)).commands, words) << shape.describe();
    }
  }
}

TEST(CommandDecoder, JoinsAtAnyPointOfAPacket) {
  for (const Shape& shape : accepted_shapes()) {
    const Waveform whole = packets({0x2A53, 0x1804, 0x0800}, shape);
    for (size_t first = 1; first < 34; ++first) {
      Waveform rest;
      const auto& edges = whole.edges();
      for (size_t i = first; i + 1 < edges.size(); ++i) {
        rest.hold(edges[i].high, edges[i + 1].at - edges[i].at);
      }
      const auto commands = Listener().hear(rest.rest(1ms)).commands;
      ASSERT_THAT(commands, ElementsAre(0x1804, 0x0800)) << shape.describe() << ", " << first;
    }
  }
}

TEST(CommandDecoder, APacketThatBeginsWithAOneIsNotAnInvertedCommand) {
  for (const Shape& shape : accepted_shapes()) {
    for (const uint16_t first : {kAllOff, kAllOn}) {
      const std::vector<uint16_t> words{first, 0xF7FF, 0xFFFF, 0x8000, 0x1804};
      EXPECT_THAT(Listener().hear(packets(words, shape)).commands, ElementsAre(first, 0x1804))
          << shape.describe();
    }
  }
}

TEST(CommandDecoder, ADifferentlyTimedSenderTeachesItAnew) {
  const Shape inverted{1600, 400, 600, 200, 200, 600};
  const Waveform waveform = packets({0x0800}).append(packets({0x1804}, inverted));
  EXPECT_THAT(Listener().hear(waveform).hear(packets({0x2055})).commands,
              ElementsAre(0x0800, 0x1804, 0x2055));
}

TEST(CommandDecoder, APacketInsideOrAtTheEndOfABurstTeachesNothing) {
  const Shape inverted{400, 100, 150, 50, 50, 150};
  for (const uint16_t word : {kAllOff, kAllOn}) {
    for (const bool at_the_end : {false, true}) {
      Waveform burst = Waveform().hold(false, 400us).rest(50us).append(packets({word}, inverted));
      if (!at_the_end) burst.hold(false, 400us).rest(50us);
      Listener listener;
      listener.hear(burst).commands.clear();
      EXPECT_THAT(listener.hear(packets({0x1804})).commands, ElementsAre(0x1804))
          << word << ", " << at_the_end;
    }
  }
}

TEST(CommandDecoder, AStrayPulseBeforeAPacketCostsNothing) {
  for (const Time low : {10us, 60us, 400us, 1000us, 30000us}) {
    for (const Time high : {100us, 3000us, 30000us}) {
      const Waveform waveform = Waveform().hold(false, low).rest(high).append(packets({0x1804}));
      EXPECT_THAT(Listener().hear(waveform).commands, ElementsAre(0x1804));
    }
  }
}

TEST(CommandDecoder, RefusesShapesOutsideTheSpecification) {
  for (const Shape& shape : {Shape{80, 20, 10, 30, 30, 10},      // Too fast.
                             Shape{900, 100, 50, 400, 400, 50},  // Lows of 1 to 8.
                             Shape{150, 100, 50, 150, 150, 50},  // No start bit to speak of.
                             Shape{400, 100, 50, 150, 150, 50, 0.5}}) {  // Irregular.
    EXPECT_THAT(Listener().hear(packets({0x1805}, shape)).commands, IsEmpty()) << shape.describe();
  }
}

TEST(CommandDecoder, TheEndOfAnRc6FrameIsNotAllOff) {
  Waveform frame;
  for (const auto& [low, high] : {std::pair{6, 2}, {1, 2}, {1, 1}, {1, 1}, {1, 1}, {3, 3}}) {
    frame.hold(false, low * 444us).rest(high * 444us);
  }
  for (int bit = 0; bit < 16; ++bit) frame.hold(false, 444us).rest(444us);
  EXPECT_THAT(Listener().hear(frame).commands, IsEmpty());
}

TEST(CommandDecoder, APacketWithOtherPulsesCloseOnBothSidesIsNone) {
  for (const Shape& shape : accepted_shapes()) {
    for (const double before : {shape.zero_low, shape.start_low, 1.3 * shape.start_low}) {
      for (int after = 0; after < 16; ++after) {
        Waveform burst = Waveform().hold(false, us(before)).rest(us(shape.zero_high));
        burst.append(packets({kAllOn}, shape));
        burst.hold(false, us(shape.start_low)).rest(us(shape.start_high));
        for (int i = 0; i < after; ++i)
          burst.hold(false, us(shape.zero_low)).rest(us(shape.zero_high));
        ASSERT_THAT(Listener().hear(burst).commands, IsEmpty())
            << shape.describe() << ", " << after;
      }
    }
  }
}

TEST(CommandDecoder, TheEndOfAnUnsteadyToneIsNotAllOff) {
  Waveform tone;
  for (int i = 0; i < 40; ++i) tone.hold(false, i == 23 ? 1300us : 1000us).rest(1200us);
  EXPECT_THAT(Listener().hear(tone).commands, IsEmpty());
}

TEST(CommandDecoder, RefusesASeventeenthBit) {
  const Waveform longer = packets({0x0800}).hold(false, 50us).rest(1ms);
  EXPECT_THAT(Listener().hear(longer).commands, IsEmpty());
}

TEST(CommandDecoder, FindsNoCommandAtTheHeadOfAnAwkwardImport) {
  for (const uint8_t fill : {0x00, 0xFF, 0x55, 0xCC}) {
    for (int delay = 0; delay < 256; ++delay) {
      const Waveform waveform = serial(message(Bytes(128, fill), delay), {.baud = 19200});
      EXPECT_THAT(Listener().hear(waveform).commands, IsEmpty()) << delay;
    }
  }
}

}  // namespace
}  // namespace test
