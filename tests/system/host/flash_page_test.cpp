// The avrdude lines that the playground gives.
#include <fmt/format.h>

#include "io/files.hpp"
#include "io/regex.hpp"
#include "tests/support/flashing.hpp"

namespace test {
namespace {

/// The first group of each match.
std::vector<std::string> from_page(const std::string& expression) {
  const std::string page = io::read_file(kSourceDir / "host/web/src/page.html", 1);
  std::vector<std::string> found;
  for (const auto& match : io::Regex(expression).find_all(page)) found.push_back(match.at(1));
  return found;
}

std::string page_line(const std::string& id, const std::string& options) {
  return "avrdude " + options +
         from_page("<code id=\"" + id + "\">avrdude <span></span>([^<]*)").at(0);
}

/// What the page's buttons save. tests/web/page.test.js checks the ticket.
void save_page_files(const Scratch& scratch) {
  scratch.run(
      fmt::format("cp {0}/probe.hex {0}/sweeper.hex {0}/t85-bytewise.conf .", kBuildDir.string()));
  scratch.write("ticket.hex", sim::to_hex({0xFF}));
}

using FlashFromPageWithSketch = WithProgrammer;

TEST_F(FlashFromPageWithSketch, TheLinesBackUpFlashAndRestore) {
  const std::string options =
      from_page("<option value=\"([^\"]* )PORT\">").at(0) + programmer.port();
  save_page_files(*this);
  for (const char* id : {"line-backup", "line-probe", "line-flash"}) {
    ASSERT_EQ(run(page_line(id, options)).status, 0) << id;
  }
  EXPECT_TRUE(holds_image("sweeper.hex"));
  EXPECT_EQ(run(page_line("line-restore", options)).status, 0);
  EXPECT_EQ(programmer.chip, original);
}

class FlashFromPage : public WithUsbasp {
 protected:
  FlashFromPage() { save_page_files(*this); }

  bool succeeds(const std::string& id, const std::string& before = "") {
    const std::string options = from_page("<option value=\"([^\"]*)\">USBasp").at(0);
    return run_plugged_in(before + page_line(id, options) + " 2>/dev/null").status == 0;
  }
};

TEST_F(FlashFromPage, TheFirstLineNeverWritesOverItsBackup) {
  ASSERT_TRUE(succeeds("line-backup"));
  ASSERT_TRUE(succeeds("line-probe"));
  EXPECT_FALSE(succeeds("line-backup"));
  EXPECT_FALSE(succeeds("line-backup"));
  EXPECT_TRUE(succeeds("line-restore"));
  EXPECT_EQ(programmer.chip, original);
}

TEST_F(FlashFromPage, TheFirstLineFailsOnALockedChipOrAShortFileAndMayBeTriedAgain) {
  programmer.chip.lock = 0xFC;
  EXPECT_FALSE(succeeds("line-backup"));
  programmer.chip = original;
  programmer.chip.flash = whole_flash(random_bytes(6000, 3));
  for (const char* limit : {"0", "8"}) {
    EXPECT_FALSE(succeeds("line-backup", fmt::format("trap '' XFSZ; ulimit -f {}; ", limit)));
  }
  EXPECT_TRUE(succeeds("line-backup"));
}

TEST_F(FlashFromPage, TheFirstLineTakesABlankChipAndOneThatStoresItsPresses) {
  programmer.program = [&] { ++programmer.chip.eeprom[0]; };
  EXPECT_TRUE(succeeds("line-backup"));
  save_page_files(*this);
  programmer.chip = {};
  programmer.program = [] {};
  EXPECT_TRUE(succeeds("line-backup"));
  EXPECT_TRUE(succeeds("line-probe"));
  EXPECT_TRUE(succeeds("line-restore"));
  EXPECT_EQ(programmer.chip, Silicon());
}

TEST_F(FlashFromPage, ABackupInRawFilesIsRestored) {
  write("old-flash.bin", std::string(original.flash.begin(), original.flash.begin() + 3000));
  write("old-eeprom.bin", std::string(original.eeprom.begin(), original.eeprom.end()));
  write("old-lfuse.bin", "\x62");
  write("old-hfuse.bin", "\xDF");
  write("old-efuse.bin", "\xFF");
  ASSERT_TRUE(succeeds("line-probe"));
  EXPECT_TRUE(succeeds("line-restore-raw"));
  EXPECT_EQ(programmer.chip, original);
}

TEST(PageLines, HoldNothingThatShCmdOrPowerShellGivesAMeaning) {
  const auto lines = from_page("avrdude <span></span>([^<]*)");
  EXPECT_EQ(lines.size(), 5U);
  for (const std::string& line : lines) {
    EXPECT_TRUE(io::Regex("( -U [a-z][[:alnum:]:.-]*)+").matches(line)) << line;
  }
}

}  // namespace
}  // namespace test
