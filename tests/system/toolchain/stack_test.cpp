#include <gmock/gmock.h>

#include <numeric>

#include "sim/capture/capture.hpp"
#include "tests/support/kit.hpp"
#include "tests/support/scratch.hpp"

namespace test {
namespace {

using testing::HasSubstr;

const std::string kFirstRelease = kSourceDir / "tests/data/sweeper-0.1.0.hex";
const std::string kPausedImport = kSourceDir / "tests/cases/edges-import-with-pauses.edges";
const std::string kStackCheck = kBuildDir / "toolchain/stack_check ";

TEST(Stack, TheBuildsCheckRejectsTheFirstReleaseWhoseScanNestsInItself) {
  const Outcome outcome = Scratch().run(kStackCheck + kFirstRelease);
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("TIMER0_OVF can nest inside itself"));
}

TEST(Stack, TheBuildsCheckRejectsABoundThatDoesNotFit) {
  const Scratch scratch;
  for (const auto& [statics, status] : {std::pair{400, 0}, {420, 1}}) {
    scratch.write("p.c", "volatile char s[" + std::to_string(statics) +
                             "]; int main() { volatile char a[100]; for (;;) a[s[0]] = 1; }");
    const Outcome outcome =
        scratch.run("avr-gcc -mmcu=attiny85 -Os p.c -o p.elf && " + kStackCheck + "p.elf");
    EXPECT_EQ(outcome.status, status) << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr("stack at most 104"));
  }
}

TEST(Stack, TheSimulatorStopsTheFirstReleaseAsItsStackReachesStaticData) {
  EXPECT_THAT(
      Scratch().run("sweeper sim --edges " + kPausedImport + " --firmware " + kFirstRelease).err,
      HasSubstr("has reached static data"));
}

TEST(Stack, AnImportWithPausesOfAboutALapIsStored) {
  Kit kit;
  kit.play(sim::load_edges(kPausedImport).rest(500ms));
  Bytes frames(48);
  std::iota(frames.begin(), frames.end(), 1);
  EXPECT_EQ(kit.stored_frames(48), frames);
}

}  // namespace
}  // namespace test
