#include <gmock/gmock.h>

#include "protocol/import/encoder.hpp"
#include "tests/support/listener.hpp"

namespace test {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::IsEmpty;

const Bytes kSmall = message({0x81, 0x42, 0x24, 0x18});

std::vector<Bytes> heard(const Waveform& waveform, double clock_error = 0) {
  return Listener(clock_error).hear(waveform).messages;
}

TEST(ImportEncoder, MakesCountDelayAndFrames) {
  const Bytes frames{0x01, 0x80};
  const protocol::ImportEncoder encoder(frames.data(), 2, 40);
  ASSERT_EQ(encoder.size(), 4);
  EXPECT_THAT((Bytes{encoder[0], encoder[1], encoder[2], encoder[3]}), ElementsAre(2, 40, 1, 0x80));
  EXPECT_EQ(protocol::serial_levels(0x0F), 0b1'00001111'0);
}

TEST(ImportDecoder, TheThirdRepeatConfirmsEveryCountWithEveryAwkwardPayload) {
  std::mt19937 random(1);
  for (int count = 0; count <= 128; ++count) {
    for (const uint8_t fill : {0x00, 0xFF, 0x55, 0xCC, 0xF0, 0x80, 0x01}) {
      for (const uint8_t delay : {fill, static_cast<uint8_t>(random())}) {
        const Bytes bytes = message(Bytes(count, fill), delay);
        const Uart uart{.baud = 300 * std::pow(192, static_cast<double>(random() % 101) / 100)};
        const double error = static_cast<double>(random() % 3) / 10 - 0.1;
        ASSERT_THAT(heard(repeated(bytes, 3, uart), error), ElementsAre(bytes)) << uart.baud;
      }
    }
  }
}

TEST(ImportDecoder, AFullPatternOrAnEraseMayHaveAnyDelay) {
  for (const size_t count : {0, 1, 128}) {
    for (int delay = 0; delay < 256; ++delay) {
      for (const double baud : {600, 57600}) {
        const Bytes bytes = message(Bytes(count, delay % 2 == 0 ? 0xCC : 0xFF), delay);
        ASSERT_THAT(heard(repeated(bytes, 3, {.baud = baud}), -0.1), ElementsAre(bytes)) << baud;
      }
    }
  }
}

// With its lows stretched, this opens like a far shorter message at a slower rate.
TEST(ImportDecoder, PassesOverARateAtWhichTheCountIsTooSmallForThePulses) {
  const Bytes bytes = message(Bytes(58, 115), 54);
  EXPECT_THAT(heard(repeated(bytes, 3, {.stretch = 0.13})), ElementsAre(bytes));
}

TEST(ImportDecoder, TwoRepeatsSufficeOnceTheRateIsKnown) {
  const Bytes other = message({1, 2, 3});
  EXPECT_THAT(heard(repeated(kSmall, 3).append(repeated(other, 2))), ElementsAre(kSmall, other));
}

TEST(ImportDecoder, FollowsAChangeOfRate) {
  for (const double baud : {600, 4800, 9200, 10000, 19200, 57600}) {
    const Bytes other = message(random_bytes(20, 1));
    EXPECT_THAT(heard(repeated(kSmall, 3).append(repeated(other, 3, {.baud = baud}))),
                testing::Contains(other))
        << baud;
  }
}

TEST(ImportDecoder, AcceptsPausesTwoStopBitsAndStretchedLows) {
  for (const Uart& uart :
       {Uart{.stop_bits = 2}, Uart{.stop_bits = 1.37}, Uart{.pause = 1ms}, Uart{.pause = 3ms},
        Uart{.baud = 600, .pause = 16ms}, Uart{.baud = 57600, .pause = 16ms},
        Uart{.baud = 2400, .stretch = 0.13}, Uart{.baud = 57600, .stretch = 0.13}}) {
    // With a pause of under nine bits, an erase could be a slower message of two bytes.
    const bool erases = uart.stop_bits != 1.37;
    for (int count = erases ? 0 : 1; count <= 128; ++count) {
      for (const Bytes& frames : {random_bytes(count, count), Bytes(count, 0xFF)}) {
        const auto messages = heard(repeated(message(frames), 4, uart), 0.1);
        ASSERT_THAT(messages, testing::Not(IsEmpty()))
            << count << " frames at " << uart.baud << ", stop bits " << uart.stop_bits;
        ASSERT_THAT(messages, Each(message(frames)));
      }
    }
  }
}

TEST(ImportDecoder, MessagesThatDifferConfirmNothing) {
  Waveform waveform;
  for (uint8_t i = 0; i < 10; ++i) waveform.append(repeated(message({7, 7, i}), 1));
  EXPECT_THAT(heard(waveform), IsEmpty());
}

TEST(ImportDecoder, ADamagedRepeatBreaksTheRun) {
  Bytes cut = kSmall;
  cut.pop_back();
  Listener listener;
  listener.hear(repeated(kSmall, 2).append(repeated(cut, 1)).append(repeated(kSmall, 1)));
  EXPECT_THAT(listener.messages, IsEmpty());
  EXPECT_THAT(listener.hear(repeated(kSmall, 1)).messages, ElementsAre(kSmall));
}

TEST(ImportDecoder, IgnoresAMessageOfTheWrongLength) {
  for (int count = 0; count < 256; ++count) {
    for (const int frames : {count - 1, count, count + 1}) {
      if (frames < 0 || (frames == count && count <= 128)) continue;
      Bytes bytes = message(random_bytes(frames, count));
      bytes[0] = count;
      ASSERT_THAT(heard(repeated(bytes, 5)), IsEmpty()) << count << " with " << frames;
    }
  }
}

TEST(ImportDecoder, NoOtherMessageOfOneOrTwoBytesErases) {
  for (int first = 1; first < 256; ++first) {
    ASSERT_THAT(heard(repeated({static_cast<uint8_t>(first)}, 5)), IsEmpty()) << first;
    for (int second = 0; second < 256; ++second) {
      const Bytes bytes{static_cast<uint8_t>(first), static_cast<uint8_t>(second)};
      ASSERT_THAT(heard(repeated(bytes, 4)), IsEmpty()) << first << ", " << second;
    }
  }
}

TEST(ImportDecoder, AnNecRepeatCodeDoesNotErase) {
  for (const double stretch_us : {-100, 0, 100, 150}) {
    Waveform waveform;
    for (int i = 0; i < 10; ++i) {
      waveform.hold(false, us(9000 + stretch_us)).rest(us(2250 - stretch_us));
      waveform.hold(false, us(562 + stretch_us)).rest(96ms);
    }
    EXPECT_THAT(heard(waveform), IsEmpty()) << stretch_us;
  }
}

TEST(ImportDecoder, AHeldMessageStaysAsItIs) {
  Listener listener;
  listener.hear(repeated(kSmall, 3)).receiver.imports().hold(true);
  listener.hear(repeated(message({9, 9, 9, 9, 9}), 4));
  const uint8_t* bytes = listener.receiver.imports().message();
  EXPECT_EQ(Bytes(bytes, bytes + listener.receiver.imports().size()), kSmall);
  EXPECT_THAT(listener.messages, ElementsAre(kSmall));
}

// 80 and then CC after CC, at 115200 baud on a slow clock, as the kit timed it.
TEST(RateFinder, OneLateEdgeAtTheFastestRateDoesNotLoseToASlowerReading) {
  constexpr std::array<int, 16> kWidths{49'000, 63, 15, 23, 16, 18, 21, 24,
                                        16,     15, 24, 24, 15, 16, 23, 24};
  protocol::RateFinder finder;
  protocol::SerialDecoder serial;
  for (size_t i = 0; i < 2 * 255; i += 2) finder.note(kWidths[i % 16], kWidths[i % 16 + 1]);
  for (finder.search(); finder.searching();) finder.step(serial);
  EXPECT_EQ(finder.nine_bits(), 71);
}

}  // namespace
}  // namespace test
