// A bit misread, a contact lost, and Ctrl-C, at places all through a run of `sweeper flash`.
#include <csignal>

#include "tests/support/effort.hpp"
#include "tests/support/flashing.hpp"

namespace test {
namespace {

using testing::HasSubstr;

enum class Fault { kFlippedBit, kContactLostForAMoment, kContactLost, kControlC };

// Bytes on the SPI wires in a run that flashes the probe. Each read or write takes four.
constexpr int kReading = 4 * (8192 + 512);
constexpr int kErased = 2 * kReading + 700;

/// The parameter is a fault, and the byte at which it comes.
class FlashFault : public WithProgrammer,
                   public testing::WithParamInterface<std::pair<Fault, int>> {
 protected:
  Outcome flash_with_fault() {
    const auto [fault, at] = GetParam();
    programmer.miso = [this, fault = fault, at = at](uint8_t byte) -> uint8_t {
      const int since = programmer.transfers - at;
      if (since < 0) return byte;
      if (fault == Fault::kFlippedBit && since < 4) return byte ^ 0x10;
      if (fault == Fault::kContactLostForAMoment && since < 400) return 0xFF;
      if (fault == Fault::kContactLost) return 0xFF;
      if (fault == Fault::kControlC && since == 0) kill(-std::stoi(read("group")), SIGINT);
      return byte;
    };
    Outcome outcome = run("setsid --wait sh -c 'echo $$ >group; exec sweeper flash --probe" +
                          programmer.options() + "'");
    programmer.restart();
    EXPECT_GE(programmer.transfers, at) << "the fault never came";
    programmer.miso = [](uint8_t byte) { return byte; };
    return outcome;
  }

  void expect_flashed() {
    EXPECT_TRUE(holds_image("probe.hex"));
    EXPECT_EQ(programmer.chip.eeprom, original.eeprom);
    EXPECT_EQ(programmer.chip.fuses, (Bytes{0xE2, 0xD6, 0xFF}));
  }
};

std::vector<std::pair<Fault, int>> faults() {
  using enum Fault;
  std::vector<std::pair<Fault, int>> list{{kFlippedBit, 5000},
                                          {kContactLostForAMoment, kReading + 2000},
                                          {kContactLost, kErased + 1000},
                                          {kControlC, kErased + 3000}};
  if (!effort(false, true)) return list;
  for (const Fault fault : {kFlippedBit, kContactLostForAMoment, kContactLost, kControlC}) {
    for (int at = 10; at < 2 * kReading; at += 16'900) list.emplace_back(fault, at);
    for (int at = 2 * kReading; at < kErased + 14'000; at += 1300) list.emplace_back(fault, at);
    list.emplace_back(fault, kErased + 30'000);
  }
  return list;
}
INSTANTIATE_TEST_SUITE_P(At, FlashFault, testing::ValuesIn(faults()));

TEST_P(FlashFault, NeverPassesForSuccessAndTheNextRunFinishesAndTheOriginalComesBack) {
  const Outcome first = flash_with_fault();
  EXPECT_EQ(first.status == 0, first.out.find("verified") != std::string::npos);
  if (first.status != 0) {
    Outcome second = flash("--probe");
    if (second.err.find("--new-chip") != std::string::npos) {
      EXPECT_EQ(programmer.chip.flash, Silicon().flash) << "it should have known the chip";
      second = flash("--probe --resume data/sweeper/backups/*-original");
    }
    ASSERT_EQ(second.status, 0) << second.err;
  }
  expect_flashed();

  const std::string listed = run("sweeper backups").out;
  EXPECT_THAT(listed, testing::Not(HasSubstr("did not finish")));
  const Outcome restored =
      flash("--restore $(sweeper backups | grep ORIGINAL | tail -1 | cut -f1)");
  EXPECT_EQ(restored.status, 0) << listed << restored.err;
  EXPECT_EQ(programmer.chip, original) << listed;
}

using Backups = WithProgrammer;

TEST_F(Backups, NoneIsMadeOfAChipThatNeverReadsTheSameTwice) {
  std::mt19937 random(1);
  programmer.miso = [&](uint8_t byte) {
    const int place = programmer.transfers % kReading;
    return place > 2000 && place < 30'000 && random() % 999 == 0 ? byte ^ 1 : byte;
  };
  EXPECT_THAT(flash("").err, HasSubstr("no two of 4 readings"));
  EXPECT_EQ(programmer.chip, original);
  EXPECT_EQ(run("sweeper backups").out, "");
}

TEST_F(Backups, AFailedRunIsFinishedByTheSameCommandButNotOnAnotherChip) {
  programmer.flash_stuck = true;
  EXPECT_EQ(flash("--backup mine").status, 1);
  EXPECT_THAT(run("sweeper backups").out,
              HasSubstr("mine\tORIGINAL firmware; the run that made it did not"));
  programmer.flash_stuck = false;

  const Silicon half_written = std::exchange(programmer.chip, {.calibration = 0x55});
  EXPECT_THAT(flash("--backup-only").out, HasSubstr("Backed up"));
  programmer.chip = half_written;
  programmer.chip.eeprom.assign(512, 0xFF);
  EXPECT_THAT(flash("--backup mine").out, HasSubstr("half written"));
  EXPECT_EQ(programmer.chip.eeprom, original.eeprom);
  EXPECT_THAT(run("sweeper backups | cut -f2").out, "ORIGINAL firmware\nblank\nhalf written\n");
}

TEST_F(Backups, TwoRunsOnOnePortTakeTurns) {
  const std::string command = "sweeper flash --backup-only" + programmer.options();
  const Outcome outcome = run(command + "--backup a & " + command + "--backup b && wait $!");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(read("a/flash.bin"), read("b/flash.bin"));
}

TEST_F(Backups, AvrdudeEndsWithTheTool) {
  for (const int signal : {SIGTERM, SIGKILL}) {
    programmer.chip = original;
    programmer.transfers = 0;
    programmer.miso = [&](uint8_t byte) {
      if (programmer.transfers == kErased + 3000) kill(std::stoi(read("tool")), signal);
      return byte;
    };
    // `cat` waits for every program that has the tool's output.
    const Outcome outcome =
        run("mkdir -p tmp; TMPDIR=$PWD/tmp sh -c 'echo $$ >tool; exec sweeper flash --probe" +
            programmer.options() + "' | cat");
    if (signal == SIGTERM) {
      EXPECT_THAT(outcome.err, testing::HasSubstr("run this again to finish"));
      EXPECT_TRUE(is_empty(*this / "tmp"));
    }
    programmer.restart();
    EXPECT_NE(programmer.chip.flash, original.flash) << "the signal came too soon";
    EXPECT_EQ(programmer.fuse_writes, 0) << signal;
  }
}

}  // namespace
}  // namespace test
