#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/flashing.hpp"

namespace test {
namespace {

class Flash : public WithProgrammer {
 protected:
  void expect_refusal(const std::string& arguments, const std::string& cause) {
    const Outcome outcome = flash(arguments);
    EXPECT_NE(outcome.status, 0);
    EXPECT_THAT(outcome.err, testing::HasSubstr(cause));
    EXPECT_EQ(programmer.fuse_writes, 0);
  }

  Bytes frames_played(size_t count) const {
    sim::Circuit circuit({.flash = programmer.chip.flash});
    circuit.board().chip.eeprom.bytes = programmer.chip.eeprom;
    Bytes frames;
    for (circuit.run_for(60ms); frames.size() < count;) {
      circuit.run_for(196ms);
      sim::LightMeter meter(circuit.board());
      circuit.run_for(4ms);
      frames.push_back(lit_of(meter.read()));
    }
    return frames;
  }
};

TEST_F(Flash, BacksUpWritesAnImageThatRunsAndRestores) {
  write("p.txt", "delay 200\n##......\n#.#.#.#.\n");
  const Outcome outcome = flash("--pattern p.txt --backup 'my: $backup'");
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(programmer.chip.fuses, (Bytes{0xE2, 0xD6, 0xFF}));
  EXPECT_EQ(frames_played(3), (Bytes{0x03, 0x55, 0x03}));

  const Outcome restored = flash("--restore 'my: $backup'");
  EXPECT_EQ(restored.status, 0) << restored.err;
  EXPECT_EQ(programmer.chip, original);
}

TEST_F(Flash, EveryByteComesBackWhateverTheProgrammerCountsAndWhateverItIsCalled) {
  for (const auto& [sketch, name] :
       {std::pair{"ArduinoISP", "arduino"}, {"ArduinoISP-bytes", "avrisp"}}) {
    programmer.restart(sketch);
    const std::string options =
        fmt::format("sweeper flash -c {} -b 19200 -P {} ", name, programmer.port());
    ASSERT_EQ(run(options + "--probe --backup " + name).status, 0) << name;
    EXPECT_EQ(programmer.chip.eeprom, original.eeprom);
    programmer.chip.eeprom = random_bytes(512, 3);
    ASSERT_EQ(run(options + "--restore " + name).status, 0);
    EXPECT_EQ(programmer.chip, original) << name;
  }
}

TEST_F(Flash, AsksOnlyAProgrammerThatHasABitClockToSetIt) {
  EXPECT_THAT(flash("--dry-run").out, testing::Not(testing::HasSubstr(" -B ")));
  EXPECT_THAT(run("sweeper flash --dry-run").out, testing::HasSubstr("-p t85 -c usbasp -B 8 "));
  EXPECT_THAT(flash("--dry-run -B 16").out, testing::HasSubstr(" -B 16 "));

  // avrdude 7.1 passes over it for the sketch, and 8.2 fails.
  const Outcome outcome = flash("--backup-only -B 16");
  EXPECT_THAT(outcome.out + outcome.err, testing::ContainsRegex("Backed up|Leave out -B"));
}

TEST_F(Flash, RestoresAChipsOwnSlowClockAndWriteLock) {
  original.fuses[0] = programmer.chip.fuses[0] = 0xE4;
  original.lock = programmer.chip.lock = 0xFE;
  ASSERT_EQ(flash("--probe --backup b").status, 0);
  EXPECT_THAT(flash("--restore b").out, testing::HasSubstr("128 kHz"));
  EXPECT_EQ(programmer.chip, original);
}

TEST_F(Flash, GivesACrystalsFusesOnlyToTheChipThatHadThem) {
  original.fuses[0] = programmer.chip.fuses[0] = 0xFF;
  ASSERT_EQ(flash("--backup-only --backup b").status, 0);
  programmer.chip = {.calibration = 0x55};
  expect_refusal("--restore b", "CKSEL");
  programmer.chip = {};
  EXPECT_EQ(flash("--restore b").status, 0);
  EXPECT_EQ(programmer.chip, original);
}

TEST_F(Flash, WillNotKeepADigisparksClock) {
  original.fuses = programmer.chip.fuses = {0xE1, 0xDD, 0xFE};
  expect_refusal("--keep-fuses", "the PLL");
  EXPECT_EQ(programmer.chip, original);
}

TEST_F(Flash, RestoresABackupThatTheFirstReleaseMade) {
  run("mkdir b; cd b; printf '\\142' >lfuse.bin; printf '\\337' >hfuse.bin; printf '\\377' "
      ">efuse.bin; "
      "cp efuse.bin lock.bin");
  write("b/flash.bin", std::string(original.flash.begin(), original.flash.begin() + 3000));
  write("b/eeprom.bin", std::string(original.eeprom.begin(), original.eeprom.end()));
  programmer.chip = {};
  EXPECT_EQ(flash("--restore b").status, 0);
  EXPECT_EQ(programmer.chip, original);
}

TEST_F(Flash, PatchesTheImageForAPinMapAndSoDoesADryRun) {
  const std::string map = fmt::format(" --leds {} ", kShuffledDrives);
  ASSERT_EQ(flash(map + "--column 3").status, 0);
  EXPECT_TRUE(holds_image("shuffled/column.hex"));
  ASSERT_EQ(run("set -e\n" + flash(map + "--dry-run --backup b").out).status, 0);
  EXPECT_TRUE(holds_image("shuffled/sweeper.hex"));
}

TEST_F(Flash, RestoresABlankChip) {
  programmer.chip = {};
  ASSERT_EQ(flash("--backup b").status, 0);
  ASSERT_EQ(flash("--restore b").status, 0);
  EXPECT_EQ(programmer.chip, Silicon{});
}

TEST_F(Flash, KeepsWhatIsStoredEvenOnFactoryFuses) {
  Kit kit;
  kit.import(message({0x18, 0x81}, 200));
  programmer.chip.eeprom = kit.chip().eeprom.bytes;
  ASSERT_EQ(flash("--keep-fuses").status, 0);
  EXPECT_EQ(programmer.fuse_writes, 0);
  EXPECT_EQ(frames_played(2), (Bytes{0x18, 0x81}));
}

TEST_F(Flash, PreloadsAPatternOnABoardThatWasMetering) {
  run("sweeper sim --clicks 2 --eeprom e");
  std::ranges::copy(read("e"), programmer.chip.eeprom.begin());
  ASSERT_EQ(flash("--text I --delay 200 --invert").status, 0);
  EXPECT_EQ(frames_played(2), (Bytes{0xBD, 0x81}));
}

TEST_F(Flash, WritesTheGaugeWithItsSettingsAndLeavesAMeterAMeter) {
  run("sweeper sim --clicks 2 --eeprom e");
  std::ranges::copy(read("e"), programmer.chip.eeprom.begin());
  ASSERT_EQ(flash("--gauge --view dot --empty 1 --full 2").status, 0);
  EXPECT_TRUE(holds_image("gauge.hex"));
  Kit kit({}, sim::Image{.flash = programmer.chip.flash});
  kit.chip().eeprom.bytes = programmer.chip.eeprom;
  kit.power_cycle();
  kit.set_level((1 + 2.0 / 7) / 3);
  EXPECT_EQ(kit.lit(), 0x04);
}

TEST_F(Flash, AWrongSignatureStopsItBeforeAnyWrite) {
  original.signature = programmer.chip.signature = {0x1E, 0x92, 0x06};
  expect_refusal("", "nothing was written");
  EXPECT_EQ(programmer.chip, original);
}

TEST_F(Flash, ADeadProgrammerStopsItAndItSaysWhatToUnplug) {
  programmer.miso = [](uint8_t) { return 0; };
  expect_refusal("", "unplug any sender");
}

TEST_F(Flash, AFailedVerifyStopsItBeforeTheFuses) {
  programmer.flash_stuck = true;
  expect_refusal("", "--restore");
}

TEST_F(Flash, ALockedChipIsErasedOnlyWhenAskedFor) {
  original.lock = programmer.chip.lock = 0xFC;
  expect_refusal("--backup locked", "--erase-locked");
  EXPECT_EQ(programmer.chip, original);
  EXPECT_EQ(flash("--backup locked --erase-locked --keep-fuses").status, 0);
  expect_refusal("--restore locked", "nothing to restore");
}

TEST_F(Flash, BackupOnlyWritesNothingAndIsNeverWrittenOver) {
  ASSERT_EQ(flash("--backup-only --backup b").status, 0);
  expect_refusal("--backup b", "never written over");
  write("b/hfuse.bin", "\x57");
  expect_refusal("--restore b", "RSTDISBL");
  EXPECT_EQ(programmer.chip, original);
}

TEST_F(Flash, MistakesAreRefusedBeforeAvrdudeRuns) {
  for (const auto& [arguments, cause] : {std::pair{"--fuses E2,56,FF", "RSTDISBL"},
                                         {"--fuses E2,96,FF", "DWEN"},
                                         {"--fuses E2,F6,FF", "SPIEN"},
                                         {"--fuses E0,D6,FF", "CKSEL"},
                                         {"--fuses FF,D6,FF", "CKSEL"},
                                         {"--fuses A2,D6,FF", "CKOUT"},
                                         {"--fuses E2,D6", "such as E2,D6,FF"},
                                         {"--pattern none", "No such file"},
                                         {"--leds 1,2,3,4,5,6,7,9", "another must have 8"},
                                         {"--delay 5", "--pattern or --text"},
                                         {"--restore none", "No such file"},
                                         {"", "install avrdude"}}) {
    expect_refusal(std::string("--avrdude /none ") + arguments, cause);
  }
}

TEST_F(Flash, ADryRunPrintsCommandsThatDoTheJob) {
  const Outcome outcome = flash("--dry-run --probe --fuses 0xE2,0xD5,0xFF --backup \"it's\"");
  EXPECT_EQ(programmer.chip, original);
  ASSERT_EQ(run("set -e\n" + outcome.out).status, 0);
  EXPECT_EQ(programmer.chip.fuses, (Bytes{0xE2, 0xD5, 0xFF}));
  const Bytes& probe = image("probe.hex").flash;
  EXPECT_TRUE(std::equal(probe.begin(), probe.end(), programmer.chip.flash.begin()));
}

}  // namespace
}  // namespace test
