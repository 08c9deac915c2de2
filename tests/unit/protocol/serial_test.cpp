#include <fmt/format.h>
#include <gmock/gmock.h>

#include "io/files.hpp"
#include "protocol/settings/message.hpp"
#include "sim/capture/capture.hpp"
#include "tests/support/captures.hpp"
#include "tests/support/effort.hpp"
#include "tests/support/listener.hpp"

namespace test {
namespace {

using SerialCaptures = WithCaptures;

TEST_F(SerialCaptures, TheCleanOnesGiveTheirExpectedBytes) {
  for (const std::string name :
       {"hello_1200", "hello_2400", "hello_4800", "hello_9600", "hello_19200", "hello_38400",
        "hello_57600", "hello_115200", "max3232_57600", "ampel_ok_4800", "ampel_8n2_4800"}) {
    for (const double error : {-0.1, 0.0, 0.1}) {
      protocol::SerialDecoder decoder;
      decoder.tune(std::lround(9e6 * (1 + error) / std::stod(name.substr(name.rfind('_') + 1))));
      std::string lines;
      for (const Pulse pulse :
           pulses(sim::load_edges(kCaptures / "uart" / (name + ".edges")), error)) {
        const auto result = decoder.feed(pulse.high, pulse.low);
        ASSERT_NE(result, protocol::SerialDecoder::Result::kMisframed)
            << name << " after " << lines;
        if (result == protocol::SerialDecoder::Result::kByte)
          lines += fmt::format("{:02X}\n", decoder.byte());
      }
      decoder.finish();
      lines += fmt::format("{:02X}\n", decoder.byte());
      EXPECT_EQ(lines, io::read_file(kCaptures / "uart" / (name + ".expected"), 1)) << name;
    }
  }
}

TEST(RandomSerial, GivesUnderOneFalseCommandInAMillionBytesAndNoKeyPatternOrSettings) {
  const int millions = effort(4, 100);
  Listener listener;
  for (int block = 0; block < 100 * millions; ++block) {
    const double baud = std::array{1200, 4800, 9600, 19200, 38400}[block % 5];
    listener.hear(serial(random_bytes(10'000, block), {.baud = baud}));
  }
  std::cout << listener.commands.size() << " false commands in " << millions << " million bytes\n";
  EXPECT_LT(listener.commands.size(), millions);
  protocol::SettingsMessage settings;
  for (const uint16_t command : listener.commands)
    EXPECT_FALSE(settings.feed(protocol::Command(command)));
  EXPECT_THAT(listener.keys, testing::IsEmpty());
  EXPECT_THAT(listener.messages, testing::IsEmpty());
}

}  // namespace
}  // namespace test
