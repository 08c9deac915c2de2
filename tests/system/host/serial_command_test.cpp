#include <fmt/format.h>
#include <gmock/gmock.h>

#include "host/serial/command_words.hpp"
#include "host/simulator/virtual_port.hpp"
#include "tests/support/fair_clock.hpp"
#include "tests/support/kit.hpp"
#include "tests/support/scratch.hpp"

namespace test {
namespace {

using testing::HasSubstr;

class ThroughThePty : public testing::Test, public Scratch {
 protected:
  /// Runs the script against `sweeper sim --pty`. Its `see FRAME` waits for the LEDs to show that.
  Outcome with_kit(const std::string& script, const std::string& options = "") {
    write("p.txt", "delay 200\n##......\n#.#.#.#.\n");
    return run_by_fair_clock(*this, fmt::format(R"(set -e
      : >log; sweeper sim --pty --eeprom e --seconds 100 {} >>log &
      trap 'kill $!; wait' EXIT
      see() {{
        for i in $(seq 300); do tail -n 1 log | grep -qF -- "$1" && return; sleep 0.03; done
        echo "never saw $1" >&2; return 1
      }}
      until grep -q Serial log; do sleep 0.02; done
      export SWEEPER_PORT=$(sed -n 's/^Serial port: //p' log)
      sweeper style direct
      {})",
                                                options, script));
  }
};

TEST_F(ThroughThePty, SendPlaysAPatternAndEraseBringsBackTheSweep) {
  const Outcome outcome = with_kit(
      "sweeper send p.txt --baud 31250; see ' ##......'; see ' #.#.#.#.'; sweeper erase; see "
      "' ......#.'");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.out, HasSubstr("Sent 2 frames"));
  EXPECT_THAT(run("sweeper sim --eeprom e --command all-on 'frame 0'").out,
              testing::EndsWith(" ........\n"));
}

TEST_F(ThroughThePty, SttyAndPrintfAreEnough) {
  const Outcome outcome = with_kit(R"(
      stty -F $SWEEPER_PORT 2400 raw cstopb
      for i in 1 2 3 4 5; do printf '\002\310\012\360' >$SWEEPER_PORT; sleep 0.15; done
      see ' .#.#....'; see ' ....####')");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
}

TEST_F(ThroughThePty, LiveCommandsAndProgressDriveAChain) {
  const Outcome outcome = with_kit(R"(
      sweeper style direct; sweeper all-on; see ' ################'
      sweeper set 0x0F 1; see ' ############....'
      printf 'go\n[1/4] a\r3 of 4 b\n\377' | sweeper progress | od -An -c | tr -d ' \n'
      sweeper led-off 0; see ' .###########....')",
                                   "--boards 2");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(outcome.out, R"(go\n[1/4]a\r3of4b\n377)");
}

TEST_F(ThroughThePty, TheKitObeysOtherCommandsWhileProgressRuns) {
  const Outcome outcome = with_kit(R"(
      {
        echo '[1/4] a'; see ' ##......'
        sweeper set 0x81; see ' #......#'
        sweeper send p.txt --baud 2400 >&2; see ' #.#.#.#.'
        echo '[3/4] b'; see ' ######..'; echo 'all seen'
      } | sweeper progress)");
  EXPECT_THAT(outcome.out, HasSubstr("all seen")) << outcome.err;
}

/// Whether the port passes for a real one, and so is driven through libserialport.
class OnThePort : public testing::TestWithParam<bool>, public Scratch {
 protected:
  std::vector<host::VirtualPort::Burst> written_by(const std::string& command) {
    const std::string preload = GetParam() ? (kBuildDir / "tests/libfake_adapter.so").string() : "";
    std::vector<host::VirtualPort::Burst> bursts;
    const Outcome outcome =
        run_by_fair_clock(*this,
                          fmt::format("LD_PRELOAD=$LD_PRELOAD:{} sweeper {} --port {}", preload,
                                      command, port_.name()),
                          [&](Time now) {
                            for (auto& burst : port_.take()) {
                              burst.at = host::VirtualPort::Clock::time_point(now);
                              bursts.push_back(burst);
                            }
                          });
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return bursts;
  }

 private:
  host::VirtualPort port_;
};
INSTANTIATE_TEST_SUITE_P(Driver, OnThePort, testing::Bool(),
                         [](const auto& each) { return each.param ? "Libserialport" : "Pty"; });

TEST_P(OnThePort, TheLineRestsBetweenRepeatsThoughTheDriverDrainsAtOnce) {
  const Bytes bytes = message(Bytes(34, '\n'));  // 300 ms at 1200 baud.
  write("m.bin", std::string(bytes.begin(), bytes.end()));
  const auto bursts = written_by("send m.bin --baud 1200 --repeats 3");
  ASSERT_EQ(bursts.size(), 3);
  for (size_t i = 0; i < bursts.size(); ++i) {
    EXPECT_EQ(bursts[i].bytes, bytes);
    EXPECT_EQ(bursts[i].settings.baud, 1200);
    EXPECT_EQ(bursts[i].settings.stop_bits, 1);
  }
  EXPECT_GE(bursts[2].at - bursts[0].at, 2 * 350ms);
}

TEST_P(OnThePort, EveryCommandHasASubcommand) {
  for (const host::CommandWord& each : host::command_words()) {
    const std::string text = fmt::format("{} {}", each.name, each.example);
    const auto bursts = written_by(text);
    ASSERT_EQ(bursts.size(), 1) << text;
    EXPECT_EQ(bursts[0].bytes, uart_packets({host::parse_command(text).bits()}));
    EXPECT_EQ(bursts[0].settings.baud, 19200);
  }
}

TEST(Encode, PrintsHexRawBytesOrAnArrayAndReadsEachBack) {
  const Scratch scratch;
  scratch.write("p.txt", "#.......\n.......#\n");
  EXPECT_EQ(scratch.run("sweeper encode p.txt").out, "02 64 01 80\n");
  EXPECT_EQ(scratch.run("sweeper encode p.txt --invert --raw").out, "\x02\x64\xFE\x7F");
  for (const std::string form : {"", "--raw", "--c-array"}) {
    EXPECT_EQ(scratch.run("sweeper encode p.txt --delay 040 " + form + " | sweeper encode -").out,
              "02 28 01 80\n");
  }
}

TEST(Encode, SpellsLatinAndCyrillic) {
  EXPECT_EQ(Scratch().run("sweeper encode --text HЖ").out,
            "0F 02 7E 08 08 7E 00 76 08 7E 08 76 00 00 00 00 00\n");
}

TEST(Subcommands, SayWhatIsWrongAndFail) {
  const Scratch scratch;
  scratch.write("p.txt", "#.......\n");
  for (const auto& [command, cause] :
       {std::pair{"send p.txt", "--port"},
        {"send p.txt --port none", "sweeper ports"},
        {"send p.txt --port p.txt", "not a serial port"},
        {"send p.txt --port none --repeats 1", "3 to 1000"},
        {"send --port none", "FILE or --text"},
        {"set 00000011 --port none", "0b00000011"},
        {"brightness 9 --port none", "1 to 8"},
        {"all-on --port none --baud 300", "--baud"},
        {"encode p.txt --text a", "excludes"},
        {"encode p.txt --delay 256", "0 to 255"},
        {"encode p.txt >/dev/full", "No space"},
        {"encode /dev/zero", "larger than 1 MB"},
        {"encode --text 日", "U+65E5"},
        {"encode --text ''", "empty"},
        {"encode --text MMMMMMMMMMMMMMMMMMMMMMMMMMMMMM", "holds 128"}}) {
    const Outcome outcome = scratch.run(std::string("unset SWEEPER_PORT; sweeper ") + command);
    EXPECT_NE(outcome.status, 0) << command;
    EXPECT_THAT(outcome.err, HasSubstr(cause)) << command;
  }
}

}  // namespace
}  // namespace test
