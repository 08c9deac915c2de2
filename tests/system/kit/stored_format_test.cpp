// What any release has stored must open in this one. Add an image for each new format version, and
// never change one.
#include <gmock/gmock.h>

#include "tests/support/kit.hpp"
#include "tests/support/scratch.hpp"

namespace test {
namespace {

TEST(StoredFormat, Version1OpensWhole) {
  // The user pattern 01 02 ... 80, 81 ... at 250 ms; Direct; brightness 6; view 2; third of four.
  Kit kit;
  kit.chip().eeprom.load(kSourceDir / "tests/data/eeprom-v1.bin");
  kit.power_cycle();
  for (int frame = 0; frame < 3; ++frame) {
    EXPECT_NEAR(kit.light()[frame], 0.52, 0.01);
    kit.run_for(246ms);
  }
  kit.obey({word(6, 0, 8)});
  EXPECT_THAT(kit.stored_frames(10), testing::ElementsAre(1, 2, 4, 8, 16, 32, 64, 128, 129, 0));
  kit.bursts({2});
  kit.set_level(19.0 / 31);
  EXPECT_NEAR(kit.light()[3], 0.52, 0.06);
  EXPECT_NEAR(kit.total_light(), 0.52, 0.02);
}

TEST(StoredFormat, Version1WithItsHighDigitsInUseOpensWhole) {
  // Two frames for two boards, in Direct; the second of two; speed 3; a range from 2.5 V to 0.5.
  Kit kit({}, image("gauge.hex"));
  kit.chip().eeprom.load(kSourceDir / "tests/data/eeprom-v1-0.2.0.bin");
  kit.power_cycle();
  EXPECT_EQ(kit.watch(500ms), (Bytes{0x03, 0xC0, 0x03}));
  EXPECT_EQ(kit.ask(232 + place::kSpeed, 1), 3);
  kit.bursts({2});
  kit.set_level(1.0 / 3);
  EXPECT_NEAR(kit.total_light(), 4, 0.15);
}

TEST(StoredFormat, TheFirstReleasesSettingsMeanTheUsualSpeedOneBoardAndNoRange) {
  Kit kit;
  kit.chip().eeprom.load(kSourceDir / "tests/data/eeprom-v1.bin");
  kit.power_cycle();
  for (int choice = place::kSpeed; choice < 14; ++choice) EXPECT_EQ(kit.ask(232 + choice, 2), 0);
}

/// Gives the record a CRC that is right, as only a fault in a later release or a forger could.
void seal(Bytes& eeprom, size_t slot) {
  const size_t end = slot + 3 + eeprom[slot + 2];
  const uint16_t crc = crc16({&eeprom[slot], &eeprom[end]});
  eeprom[end] = crc >> 8;
  eeprom[end + 1] = crc & 0xFF;
}

TEST(StoredFormat, WholeRecordsOfNonsenseStillLeaveAWorkingBoard) {
  int heeded = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    Kit kit;
    Bytes& eeprom = kit.chip().eeprom.bytes = random_bytes(512, seed);
    for (const auto& [slot, most] : {std::pair{0, 131}, {272, 9}}) {
      eeprom[slot + 1] = 1;
      eeprom[slot + 2] %= most + 1;
      seal(eeprom, slot);
    }
    kit.power_cycle();
    heeded += kit.lit(20ms) != 0x01 ? 1 : 0;
    kit.bursts({10});
    kit.run_for(300ms);
    ASSERT_THAT(kit.watch(1400ms, 2ms), testing::IsSupersetOf({0x01, 0x10, 0x80})) << seed;
  }
  EXPECT_GT(heeded, 30);
}

}  // namespace
}  // namespace test
