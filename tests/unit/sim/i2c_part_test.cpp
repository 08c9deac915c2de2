// The models of I2C parts, driven by a master that is written here from the specification.
#include <gmock/gmock.h>

#include <span>

#include "sim/parts/ds1337.hpp"
#include "tests/support/scratch.hpp"

namespace test {
namespace {

using namespace std::chrono_literals;

struct HandMaster {
  sim::I2cPart& part;
  sim::Time half = 5us;
  sim::Time now{};

  void lines(bool scl, bool sda) { part.drive(now += half, scl, sda); }

  bool bit(bool high) {
    lines(false, high);
    lines(true, high);
    return part.sda();
  }

  /// True if every byte is acknowledged.
  bool start(std::initializer_list<int> bytes) {
    bit(true);
    lines(true, false);
    bool acknowledged = true;
    for (const int byte : bytes) {
      for (int i = 7; i >= 0; --i) bit((byte >> i & 1) != 0);
      acknowledged &= !bit(true);
    }
    return acknowledged;
  }

  int read(bool last) {
    int byte = 0;
    for (int i = 0; i < 8; ++i) byte = 2 * byte + static_cast<int>(bit(true));
    bit(last);
    return byte;
  }

  void stop() {
    bit(false);
    lines(true, true);
  }
};

TEST(Ds1337, AReadIsASnapshotAndWritingTheSecondsRestartsTheSecond) {
  sim::Ds1337 rtc;
  HandMaster master{rtc};
  master.now = 700ms;
  EXPECT_FALSE(master.start({0xA2}));
  EXPECT_TRUE(master.start({0xD0, 0, 0x59, 0x59, 0x23, 7, 0x31, 0x12, 0x26}));
  master.stop();
  master.now += 990ms;
  master.start({0xD0, 0});
  master.start({0xD1});
  EXPECT_EQ(master.read(false), 0x59);
  master.now += 20ms;
  EXPECT_EQ(master.read(true), 0x59);
  master.stop();
  rtc.run_until(master.now);
  EXPECT_THAT(std::span(rtc.registers).first(7), testing::ElementsAre(0, 0, 0, 1, 1, 1, 0x27));
}

TEST(Ds1337, HoldsSdaAfterItsMasterIsResetInMidRead) {
  sim::Ds1337 rtc;
  HandMaster master{rtc};
  master.start({0xD0, 0x0E});
  master.start({0xD1});
  master.bit(true);
  rtc.release(master.now);
  EXPECT_FALSE(rtc.sda());
}

TEST(Ds1337, RefusesAClockThatIsTooFast) {
  sim::Ds1337 rtc;
  HandMaster master{rtc, 1200ns};
  EXPECT_THAT(error_from([&] { master.start({0xD0}); }),
              testing::HasSubstr("DS1337's SCL low was 1200 ns, and it needs 1300"));
}

}  // namespace
}  // namespace test
