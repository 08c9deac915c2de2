// `sweeper sim watch` and `sweeper flash --watch`.
#include "tests/support/fair_clock.hpp"
#include "tests/support/flashing.hpp"

namespace test {
namespace {

using testing::HasSubstr;

TEST(WatchCommand, PlainPrintsEachNewPictureAndTheFilesAreWritten) {
  const Scratch scratch;
  const Outcome outcome = scratch.run(
      "sweeper sim watch --time 2026-12-21T12:34:52 --keys 1 --seconds 1.5 --gif a.gif --vcd "
      "a.vcd");
  EXPECT_THAT(outcome.out, HasSubstr(".#... .##.. ..... ####. ..#.. ..... ####. .##..\n"));
  EXPECT_THAT(outcome.out, HasSubstr("#..#. ..... ..... .##.. .#... ###.. ..... .....\n"));
  EXPECT_TRUE(scratch.read("a.gif").starts_with("GIF89a"));
  EXPECT_THAT(scratch.run("sigrok-cli -i a.vcd -P i2c:scl=scl:sda=sda -A i2c=data-read").out,
              HasSubstr("Data read: 52\ni2c-1: Data read: 34\ni2c-1: Data read: 12\n"));
}

TEST(WatchCommand, OnATerminalKeysWorkTheButtons) {
  const Outcome outcome = run_by_fair_clock(
      Scratch(),
      "(sleep 1; printf 1; sleep 2; printf q) |"
      "NO_COLOR=1 TERM=xterm script -qec 'sweeper sim watch --time 2026-12-21T12:00:00' /dev/null");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out, HasSubstr("#..#. ..... ..... .##.. .#... ###.. ..... ....."));
}

TEST(WatchCommand, BadInputNamesItsCause) {
  for (const auto& [arguments, cause] :
       {std::pair{"watch --time 2027-02-29T00:00:00", "not a real time"},
        {"watch --time 1999-12-31T00:00:00", "from 2000"},
        {"watch --keys 13", "'3'"},
        {"--boards 2 watch", "--boards comes before"},
        {"watch --boards 2", "--boards"}}) {
    const Outcome outcome = Scratch().run(std::string("sweeper sim ") + arguments);
    EXPECT_NE(outcome.status, 0);
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
}

class FlashWatch : public WithProgrammer {};

TEST_F(FlashWatch, BacksUpTheOriginalAndSetsTheWatchsFuses) {
  EXPECT_EQ(flash("--watch").status, 0);
  EXPECT_TRUE(holds_image("watch.hex"));
  EXPECT_EQ(programmer.chip.eeprom, original.eeprom);
  EXPECT_EQ(flash("--backup-only --backup now").status, 0);
  EXPECT_EQ(read("now/hfuse.bin"), "\xD5");
  const std::string backups = run("sweeper backups").out;
  EXPECT_THAT(backups, HasSubstr("-original\tORIGINAL"));
  EXPECT_THAT(backups, HasSubstr("now\tSweeper"));
}

}  // namespace
}  // namespace test
