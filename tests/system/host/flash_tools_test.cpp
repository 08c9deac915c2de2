// `sweeper flash` with the programmers, the versions of avrdude and the PCs that owners have.
#include <fmt/format.h>

#include "tests/support/flashing.hpp"

namespace test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// The error must name this cause, and must not blame the chip.
void expect_advice(const Outcome& outcome, const std::string& cause) {
  EXPECT_NE(outcome.status, 0);
  EXPECT_THAT(outcome.err, AllOf(HasSubstr(cause), Not(HasSubstr("new ATtiny85"))));
}

using FlashTools = WithUsbasp;

TEST_F(FlashTools, TwoCalibrationBytesAreTakenAsFromAvrdude73On) {
  write("two.conf", R"(part parent "t85" id = "t85-two"; desc = "ATtiny85-two";
    memory "calibration" size = 2; read = "0011.1000--000x.xxxx--0000.000a--oooo.oooo"; ; ;)");
  write("newer", "#!/bin/sh\nshift 2; exec avrdude -C +two.conf -p t85-two \"$@\"\n");
  run("chmod +x newer");
  ASSERT_EQ(run_plugged_in("./newer -p t85 -c usbasp -B 8 -U calibration:r:both:r").status, 0);
  ASSERT_EQ(read("both").size(), 2U);

  // These fuses go back only to a chip with the same calibration byte, whichever avrdude read it.
  original.fuses[0] = programmer.chip.fuses[0] = 0xFF;
  const Outcome outcome = flash("--avrdude ./newer --backup b");
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(read("b/calibration.bin"), "\x9B");
  run("cp both b/calibration.bin");  // As a dry run's commands leave it.
  EXPECT_EQ(flash("--restore b").status, 0);
  EXPECT_EQ(programmer.chip, original);
}

TEST_F(FlashTools, AProgramThatStoresItsPressesIsBackedUp) {
  programmer.program = [&] { ++programmer.chip.eeprom[0]; };
  ASSERT_EQ(flash("--backup-only --backup b").status, 0);
  EXPECT_EQ(read("b/eeprom.bin"), std::string(original.eeprom.begin(), original.eeprom.end()));
  EXPECT_EQ(run_plugged_in(flash("--backup-only --dry-run").out).status, 0);
}

TEST_F(FlashTools, ARunningKitDoesNotTakeTheProgrammerForClicks) {
  programmer.chip.flash = whole_flash(image().flash);
  write("p.txt", "#.#..#.#\n");
  ASSERT_EQ(flash("--pattern p.txt").status, 0);
  EXPECT_GE(programmer.times_run.back(), 200ms) << "the chip starts after 64 ms, by a loose clock";

  Kit kit;
  for (size_t i = 0; i < programmer.programs_run.size(); ++i) {
    const bool last = i == programmer.times_run.size();
    kit.board().set_button(true);
    kit.chip().reflash({.flash = programmer.programs_run[i]});
    if (last) kit.chip().eeprom.bytes = programmer.chip.eeprom;
    kit.board().set_button(false);
    kit.run_for(last ? 300ms : programmer.times_run[i]);
  }
  EXPECT_EQ(kit.watch(3s), Bytes{0xA5});
}

TEST_F(FlashTools, AFileThatStopsShortStopsItBeforeAnyWrite) {
  original.flash = programmer.chip.flash = whole_flash(random_bytes(6000, 3));
  const std::string dry_run = flash("--probe --dry-run").out;

  // Only avrdude has the limit, of 4,096 bytes. It exits 0 unless the signal ends it.
  for (const char* trap : {"trap '' XFSZ", ""}) {
    write("limited", fmt::format("#!/bin/sh\n{}\nulimit -f 8; exec avrdude -qq \"$@\"\n", trap));
    run("chmod +x limited");
    expect_advice(flash("--probe --avrdude ./limited"), "TMPDIR");
    EXPECT_EQ(programmer.chip, original);
    EXPECT_EQ(run("sweeper backups").out, "");
  }
  EXPECT_NE(run_plugged_in("trap '' XFSZ; ulimit -f 8; exec 2>/dev/null\n" + dry_run).status, 0);
  EXPECT_EQ(programmer.chip, original);
}

TEST_F(FlashTools, ADryRunsCommandsNeverWriteOverTheirBackup) {
  const std::string commands = flash("--probe --dry-run --backup b").out;
  ASSERT_EQ(run_plugged_in(commands).status, 0);
  EXPECT_NE(run_plugged_in(commands).status, 0);
  EXPECT_EQ(flash("--restore b").status, 0);
  EXPECT_EQ(programmer.chip, original);
}

TEST_F(FlashTools, AUsbaspThatTheUserMayNotOpenIsNamed) {
  expect_advice(run_plugged_in("FAKE_USBASP_DENIED=1 sweeper flash"), "udev rule");
}

TEST_F(FlashTools, AMissingProgrammerOrPortIsNamed) {
  expect_advice(flash("-c usbtiny"), "not on USB");
  expect_advice(flash("-c stk500v1 --port ./none"), "no such port");
  expect_advice(flash("--marquee --port ./none"), "no such port");
}

TEST_F(FlashTools, ACrashOfAvrdudeIsNamed) {
  write("crashing", "#!/bin/sh\nulimit -c 0; kill -SEGV $$\n");
  expect_advice(run("chmod +x crashing; sweeper flash --avrdude ./crashing"), "has crashed");
}

TEST_F(FlashTools, AnOldUsbaspIsToldToHaveItsJumperAndThenWorks) {
  programmer.sets_its_clock = false;
  expect_advice(flash("--probe"), "slow-clock jumper");
  programmer.slow_clock_jumper = true;
  EXPECT_EQ(flash("--probe").status, 0);
  EXPECT_TRUE(holds_image("probe.hex"));
}

/// An Arduino with Optiboot, as far as the tool can see: its avrdude gives `old.hex` for each
/// reading, and notes each write.
class FlashArduino : public testing::Test, public Scratch {
 protected:
  FlashArduino() {
    write("avrdude", R"(#!/bin/sh
for word; do
  file=${word#flash:?:}
  case $word in
    flash:r:*:i) cp old.hex "${file%:?}" ;;
    flash:r:*:r) avr-objcopy -I ihex -O binary old.hex "${file%:?}" ;;
    flash:w:*) touch written ;;
  esac
done
)");
  }

  bool writes(size_t old_bytes, size_t new_bytes, const std::string& options = "") {
    write("old.hex", sim::to_hex(Bytes(old_bytes, 0)));
    write("new.hex", sim::to_hex(Bytes(new_bytes, 1)));
    run("chmod +x avrdude; rm -f written; "
        "sweeper flash --marquee --port p --avrdude ./avrdude --firmware new.hex " +
        options);
    return exists(*this / "written");
  }
};

TEST_F(FlashArduino, OnlyAnUnoIsGivenMoreThanANanoHolds) {
  EXPECT_TRUE(writes(1000, 30720));
  EXPECT_FALSE(writes(1000, 30721));
  EXPECT_THAT(read(".err"), HasSubstr("add --uno"));
  EXPECT_TRUE(writes(1000, 32256, "--uno"));
  EXPECT_FALSE(writes(1000, 32257, "--uno"));
  EXPECT_FALSE(writes(1000, 30721, "--uno --baud 57600"));

  EXPECT_TRUE(writes(32000, 32256, "--backup b"));
  EXPECT_EQ(read("b/atmega328p-flash.bin").size(), 32000U);
}

}  // namespace
}  // namespace test
