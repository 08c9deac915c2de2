// Pin maps with no compiler.
#include <fmt/format.h>

#include "io/files.hpp"
#include "tests/support/flashing.hpp"

namespace test {
namespace {

using testing::HasSubstr;

TEST(PinMap, APatchedImageEqualsTheOneCompiledForIt) {
  for (const auto& [options, compiled] :
       {std::pair{"", "sweeper.hex"},
        {"--leds 2,1,10,7,8,3,9,4 --first-led-index 1", "from-one/sweeper.hex"},
        {"--leds 10,9,2,1,6,5,4,3", "shuffled/sweeper.hex"},
        {"--leds 5,8,1,3,7,2,6,4 --first-led-index 1", "on-pb4/sweeper.hex"},
        {"--column --leds 10,9,2,1,6,5,4,3", "shuffled/column.hex"}}) {
    EXPECT_TRUE(Scratch().run(std::string("sweeper image ") + options).out ==
                io::read_file(kBuildDir / compiled, 1))
        << options;
  }
}

TEST(PinMap, TheSimulatorRunsAnyMap) {
  EXPECT_THAT(Scratch()
                  .run("sweeper sim --leds 5,8,1,3,7,2,6,4 --first-led-index 1 "
                       "--command 'style direct' 'led-on 3'")
                  .out,
              testing::EndsWith(" ..#.....\n"));
}

TEST(PinMap, AnImpossibleOneIsExplained) {
  for (const auto& [map, cause] : {std::pair{"1,2,3", "eight numbers, not 3"},
                                   {"1,2,3,4,7,8,9,11", "LED 8 has 11"},
                                   {"1,2,3,4,7,8,9,2", "LEDs 2 and 8 both have 2"},
                                   {"1,2,3,4,7,8,9,5", "as LED 7 has 9, another must have 10"},
                                   {"1,2,5,6,7,8,9,10", "would be on PB1"},
                                   {"1,2,3,4,7,8,9,x", "only numbers"}}) {
    EXPECT_THAT(error_from([map = map] { sim::Wiring::parse(map); }), HasSubstr(cause));
  }
}

using FirstTime = WithProgrammer;

TEST_F(FirstTime, FromTheDebAloneLeavesAShuffledBoardSweepingInOrder) {
  ASSERT_EQ(run("cpack -G DEB -D CPACK_DEBIAN_PACKAGE_SHLIBDEPS=OFF -B . --config " +
                (kBuildDir / "CPackConfig.cmake").string() + " && dpkg-deb -x *.deb .")
                .status,
            0);

  // The owner counts what the probe does, and at first gets it wrong.
  const sim::Wiring wiring = sim::Wiring::parse(kShuffledDrives);
  const sim::Image probe = sim::load_image(*this / "usr/share/sweeper/probe.hex");
  std::string answers = "0\nten\n1 2 3 4 5 6 7 7\n";
  for (const int count : count_blinks(probe, wiring)) answers += fmt::format("{}\n", count);
  write("answers", answers);

  const Outcome outcome = run("usr/bin/sweeper setup" + programmer.options() + "<answers");
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.out, HasSubstr("solder joints"));
  EXPECT_THAT(outcome.out, HasSubstr("LEDs 7 and 8 both have 7"));
  EXPECT_TRUE(std::ranges::any_of(programmer.programs_run, [&](const Bytes& program) {
    return std::equal(probe.flash.begin(), probe.flash.end(), program.begin());
  }));
  EXPECT_THAT(run("sweeper backups | cut -f2").out, "ORIGINAL firmware\nSweeper\n");

  Kit kit({.wiring = wiring}, {.flash = programmer.chip.flash});
  kit.chip().eeprom.bytes = programmer.chip.eeprom;
  kit.power_cycle();
  Bytes seen = kit.watch(700ms, 2048us);
  std::erase_if(seen, [](uint8_t states) { return !std::has_single_bit(states); });
  seen.erase(std::unique(seen.begin(), seen.end()), seen.end());
  EXPECT_THAT(seen, testing::ElementsAre(1, 2, 4, 8, 16, 32, 64, 128));

  EXPECT_THAT(flash("--dry-run").out, HasSubstr(fmt::format("--leds {}", kShuffledDrives)));
}

TEST_F(FirstTime, SaysWhatIsMissingAndWritesNothing) {
  EXPECT_THAT(run("sweeper setup --avrdude none").err, HasSubstr("install avrdude"));
  programmer.miso = [](uint8_t) { return 0; };
  const Outcome outcome = run("sweeper setup" + programmer.options());
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("Check the programmer"));
  EXPECT_EQ(programmer.chip, original);
}

TEST_F(FirstTime, ADamagedMemoryOfTheMapIsNamed) {
  EXPECT_THAT(run("mkdir -p config/sweeper; echo leds >config/sweeper/pin-map; sweeper image").err,
              HasSubstr("config/sweeper/pin-map: it should be"));
}

}  // namespace
}  // namespace test
