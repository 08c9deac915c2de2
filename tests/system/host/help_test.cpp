#include <gmock/gmock.h>

#include "tests/support/scratch.hpp"

namespace test {
namespace {

using testing::HasSubstr;

TEST(Help, GroupsOptionsUnderHeadingsWithNoClutter) {
  const Scratch scratch;
  EXPECT_THAT(scratch.run("sweeper flash --help").out, HasSubstr("\nBackups:\n  --backup DIR"));
  EXPECT_THAT(scratch.run("sweeper sim --help").out, HasSubstr("--button reset|input"));
  const Outcome all =
      scratch.run("for sub in sim flash setup send bus sign; do sweeper $sub --help; done");
  EXPECT_THAT(all.out, testing::Not(testing::ContainsRegex("Excludes|Needs|FLOAT|INT|REQUIRED")));
}

TEST(Help, ATypoGetsTheNearestSubcommand) {
  for (const auto& [typed, meant] : {std::pair{"flsah", "'flash'"},
                                     {"smi", "'sim'"},
                                     {"backup", "'backups'"},
                                     {"allon", "'all-on'"},
                                     {"xylophone", "--help"}}) {
    const Outcome outcome = Scratch().run(std::string("sweeper ") + typed);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(meant));
  }
}

}  // namespace
}  // namespace test
