#include <fmt/format.h>
#include <gmock/gmock.h>

#include "io/files.hpp"
#include "sim/capture/capture.hpp"
#include "tests/support/captures.hpp"
#include "tests/support/listener.hpp"

namespace test {
namespace {

std::string decoded(const Waveform& waveform, double clock_error = 0) {
  std::string lines;
  Listener listener(clock_error);
  for (const protocol::Rc5Frame frame : listener.hear(waveform).keys) {
    lines += fmt::format("address={} command={} toggle={:d}\n", frame.address(), frame.key(),
                         frame.toggle());
  }
  return lines;
}

TEST(Rc5Decoder, ReadsEveryAddressAndKey) {
  for (int address = 0; address < 32; ++address) {
    for (int key = 0; key < 128; ++key) {
      const bool toggle = key % 3 == 0;
      ASSERT_EQ(decoded(rc5(address, key, toggle), key % 2 == 0 ? 0.1 : -0.1),
                fmt::format("address={} command={} toggle={:d}\n", address, key, toggle));
    }
  }
}

TEST(Rc5Decoder, AllowsForHowRealReceiversMoveTheEndsOfMarks) {
  for (int key = 0; key < 128; key += 3) {
    for (const Time stretch : {-139us, 0us, 167us}) {
      for (const Time first : {-139us, 0us, 167us, 250us, 350us}) {
        for (const double error : {-0.1, 0.0, 0.1}) {
          const bool toggle = key % 2 == 0;
          ASSERT_EQ(decoded(received(rc5(key % 32, key, toggle), stretch, first), error),
                    fmt::format("address={} command={} toggle={:d}\n", key % 32, key, toggle))
              << stretch.count() << ", " << first.count() << ", " << error;
        }
      }
    }
  }
}

TEST(Rc5Decoder, FindsNothingInSerialDataAtItsOwnRate) {
  for (const uint8_t fill : {0x55, 0x33, 0xAA}) {
    for (size_t count = 0; count < 6; ++count) {
      EXPECT_EQ(decoded(repeated(message(Bytes(count, fill), fill), 2, {.baud = 1125})), "");
    }
  }
}

using Rc5Captures = WithCaptures;

TEST_F(Rc5Captures, DecodeAsExpectedAtAnyClockError) {
  for (auto path : captures_in("rc5")) {
    const Waveform waveform = sim::load_edges(path);
    const std::string expected = io::read_file(path.replace_extension(".expected"), 1);
    for (const double error : {-0.1, 0.0, 0.1}) {
      EXPECT_EQ(decoded(waveform, error), expected) << path << error;
    }
  }
}

}  // namespace
}  // namespace test
