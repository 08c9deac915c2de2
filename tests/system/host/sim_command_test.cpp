#include <gmock/gmock.h>

#include "tests/support/fair_clock.hpp"
#include "tests/support/scratch.hpp"

namespace test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;

class SimCommand : public testing::Test, public Scratch {
  void SetUp() override { write("p.txt", "delay 200\n##......\n#.#.#.#.\n..##..##\n"); }
};

TEST_F(SimCommand, SendsCommandsAndPrintsPlainFrames) {
  const Outcome outcome = run("sweeper sim --command 'style direct' all-on 0x1804");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out, EndsWith(" ####.###\n"));
}

TEST_F(SimCommand, KeepsAnImportedPatternInTheEepromFile) {
  ASSERT_EQ(run("sweeper sim --pattern p.txt --baud 57600 --clock-error -10 --eeprom e").status, 0);
  EXPECT_THAT(run("sweeper sim --eeprom e --command 'frame 2'").out, EndsWith(" ..##..##\n"));
}

TEST_F(SimCommand, PlaysAnEdgeList) {
  // "All on", with T = 100 us.
  std::string edges = "0 0\n800000 1\n";
  for (int bit = 0; bit < 16; ++bit) {
    const int fall = 1'000'000 + 400'000 * bit;
    edges += std::to_string(fall) + " 0\n" + std::to_string(fall + (bit == 4 ? 300'000 : 100'000)) +
             " 1\n";
  }
  write("e.edges", edges);
  EXPECT_THAT(run("sweeper sim --edges e.edges").out, EndsWith(" ########\n"));
}

TEST_F(SimCommand, SigrokReadsTheImportBackFromTheTrace) {
  const Outcome outcome = run(
      "sweeper sim --pattern p.txt --baud 57600 --repeats 2 --seconds 0.3 --vcd t.vcd >/dev/null &&"
      "sigrok-cli -i t.vcd -P uart:rx=data:baudrate=57600 -A uart=rx-data | cut -d' ' -f2 | xargs");
  EXPECT_EQ(outcome.out, "03 C8 03 55 CC 03 C8 03 55 CC\n");
  EXPECT_THAT(run("sigrok-cli -i t.vcd --show").out, HasSubstr("led8"));
}

TEST_F(SimCommand, TheDemoEndsByItselfAndMakesAnAnimation) {
  const Outcome outcome = run("sweeper demo --gif d.gif");
  EXPECT_EQ(outcome.status, 0);
  for (const char* seen : {"Sparkle", " ####....\n", " ....####\n", " ########\n"}) {
    EXPECT_THAT(outcome.out, HasSubstr(seen));
  }
  const std::string gif = read("d.gif");
  EXPECT_THAT(gif, testing::AllOf(testing::StartsWith("GIF89a"), EndsWith(";")));
  EXPECT_GT(gif.size(), 100'000);
}

TEST_F(SimCommand, ClicksAndKeysAreStored) {
  run("sweeper sim --button input --clicks 1 --key 13 --eeprom e");
  EXPECT_THAT(run("sweeper sim --eeprom e").out, HasSubstr(" .#...#..\n"));
}

TEST_F(SimCommand, AVoltageOrAResistorFeedsTheMeter) {
  EXPECT_THAT(run("sweeper sim --supply 5 --volts 2.5").out, EndsWith(" ####....\n"));
  EXPECT_THAT(run("sweeper sim --ohms 1e6 --nanofarads 11.5").out, EndsWith(" ##......\n"));
}

TEST_F(SimCommand, ASoundFeedsTheMeter) {
  // An eighth of a second of square wave at -12 dB, as 8-bit samples at 8 kHz.
  std::string wav(
      "RIFF\x0C\x04\0\0WAVEfmt \x10\0\0\0\1\0\1\0\x40\x1F\0\0\x40\x1F\0\0\1\0\x08\0"
      "data\xE8\x03\0\0",
      44);
  for (int i = 0; i < 1000; ++i) wav += i / 10 % 2 == 0 ? '\xA0' : '\x60';
  write("s.wav", wav);
  const std::string out = run("sweeper sim --wav s.wav | tail -n 4").out;
  EXPECT_THAT(out, testing::ContainsRegex(" ###[#*][-.][.][.][.]\n"));
  EXPECT_THAT(out, EndsWith(" ........\n"));
}

TEST_F(SimCommand, ChainsBoardsAndReportsContention) {
  const Outcome alone = run("sweeper sim --boards 2 --clock-error -10,10");
  EXPECT_THAT(alone.out, testing::ContainsRegex(" [.]{12}[-+*#.]{3}#\n"));
  EXPECT_EQ(alone.err, "");
  write("idle.edges", "900000000 0\n900001000 1\n");
  EXPECT_THAT(run("sweeper sim --boards 2 --edges idle.edges").err, HasSubstr("contention"));
}

TEST_F(SimCommand, OnATerminalKeysWorkTheButtonAndTheVoltage) {
  const Outcome outcome =
      run_by_fair_clock(*this,
                        "(sleep 1; printf '  \\033[A'; sleep 2; printf q) |"
                        "NO_COLOR=1 TERM=xterm script -qec 'sweeper sim' /dev/null");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out, HasSubstr("# # # # + . . .  1.55 V"));
}

TEST_F(SimCommand, ProfilesEachFunction) {
  const std::string out = run("sweeper sim --profile --command all-on").out;
  EXPECT_THAT(out,
              testing::ContainsRegex("[0-9]+ +[0-9.]+ %  protocol::CommandDecoder::take_bit\n"));
  EXPECT_THAT(out, HasSubstr("TIMER0_OVF"));
}

TEST_F(SimCommand, BadInputNamesItsCause) {
  write("bad.txt", "##......\n###\n");
  for (const auto& [arguments, cause] : {std::pair{"--pattern bad.txt", "bad.txt:2: "},
                                         {"--pattern none.txt", "No such file"},
                                         {"--baud 9600", "--pattern"},
                                         {"--volts 4", "above the 3 V supply"},
                                         {"--wav p.txt", "as sound"},
                                         {"--volts 1 --key 1", "excludes"},
                                         {"--interval 5", "--command or --key"},
                                         {"--clock-error 1,2", "one for each board"},
                                         {"--command blink", "no command"},
                                         {"--firmware p.txt", "not Intel HEX"},
                                         {"--eeprom p.txt", "512 raw bytes"},
                                         {"--gif none/a.gif", "cannot write"},
                                         {"--vcd /dev/full", "No space"},
                                         {"--clock-error nan", "--clock-error"}}) {
    const Outcome outcome = run(std::string("sweeper sim ") + arguments);
    EXPECT_NE(outcome.status, 0) << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
}

}  // namespace
}  // namespace test
