// Two commands on one serial port.
#include <fcntl.h>
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <set>

#include "host/serial/port_lock.hpp"
#include "host/simulator/virtual_port.hpp"
#include "tests/support/bus_model.hpp"
#include "tests/support/fair_clock.hpp"
#include "tests/support/kit.hpp"
#include "tests/support/marquee.hpp"
#include "tests/support/scratch.hpp"

namespace test {
namespace {

using testing::HasSubstr;

/// The parameter is "pty", or the kind of real adapter that the port passes for.
class SharedPort : public testing::TestWithParam<std::string>, public Scratch {
 protected:
  /// In the script, `soon COMMAND` waits for that to succeed.
  Outcome on(const std::string& name, const std::string& script,
             const EachTick& each_tick = {}) const {
    const std::filesystem::path fake = kBuildDir / "tests/libfake_adapter.so";
    return run_by_fair_clock(
        *this,
        fmt::format(R"(set -e
      export SWEEPER_PORT={} FAKE_ADAPTER={}
      sweeper="env LD_PRELOAD=$LD_PRELOAD:{} sweeper"
      soon() {{ for i in $(seq 2000); do "$@" && return; sleep 0.01; done; return 1; }}
      rate_is() {{ stty -F $SWEEPER_PORT speed | grep -qx $1; }}
      {})",
                    name, GetParam(), GetParam() == "pty" ? "" : fake.string(), script),
        each_tick);
  }

  Bytes written() {
    Bytes bytes;
    for (const auto& burst : port.take())
      bytes.insert(bytes.end(), burst.bytes.begin(), burst.bytes.end());
    return bytes;
  }

  host::VirtualPort port;
};
INSTANTIATE_TEST_SUITE_P(Driver, SharedPort, testing::Values("pty", "good", "exclusive"),
                         [](const auto& each) { return each.param; });

TEST_P(SharedPort, TwoPatternsAreSentOneAfterTheOther) {
  write("a", "delay 1\n#.......\n");
  write("b", "delay 2\n.#......\n");
  const Outcome outcome =
      on(port.name(), "$sweeper send a --repeats 3 & $sweeper send b --repeats 3; wait $!");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  Bytes messages = written();
  std::erase(messages, 0xE0);  // The knock by which each learns whether RX is joined.
  EXPECT_THAT(messages,
              testing::AnyOf(Bytes{1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 1, 2, 2, 1, 2, 2},
                             Bytes{1, 2, 2, 1, 2, 2, 1, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1}));
}

TEST_P(SharedPort, CommandsGetThroughDuringProgressWhichThenHasItsRateBack) {
  const Outcome outcome = on(port.name(), R"(
      (until [ -e end ]; do echo '[1/4] a'; sleep 0.002; echo '[2/4] a'; sleep 0.002; done) |
        $sweeper progress >passed &
      trap 'touch end; wait' EXIT
      soon rate_is 19200
      $sweeper all-on
      $sweeper erase --baud 2400 --repeats 3
      soon rate_is 19200)");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.err, testing::Not(HasSubstr("warning")));
  const Bytes all = written();
  for (const Bytes& part : {uart_packets({kAllOn}), Bytes{0, 0x28, 0, 0x28, 0, 0x28}}) {
    EXPECT_FALSE(std::ranges::search(all, part).empty());
  }
}

TEST_P(SharedPort, EveryKindOfCommandSaysThatItWaitsAndTouchesNothing) {
  host::PortLock other(port.name());
  other.lock();
  const Outcome outcome = on(port.name(), R"(
      ln -s $SWEEPER_PORT alias
      trap 'kill $started; wait' EXIT
      for command in all-on erase progress 'bus get 0 0' 'sign Hi' 'marquee list'; do
        $sweeper $command --port alias >/dev/null 2>>said &
        started="$started $!"
      done
      all_wait() { grep -c 'waiting for alias, which another program' said | grep -qx 6; }
      soon all_wait || { cat said >&2; false; })");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(port.take(), testing::IsEmpty());
  EXPECT_EQ(port.baud(), 9600);
}

/// Several frames may come at once. A zero before one is its BREAK.
void put_on(BusModel& bus, std::span<const uint8_t> frames) {
  while (frames.size() > 1) {
    const size_t size = frames[0] == 0 ? 1 : frames[1] + protocol::bus::kFramingBytes;
    if (size > frames.size()) return;
    if (size > 1) bus.send(frames.first(size));
    frames = frames.subspan(size);
  }
}

TEST_P(SharedPort, ARunningSignLetsOtherBusCommandsHaveTheirAnswers) {
  BusModel bus(3);
  const auto wire = [&](Time /*now*/) {
    for (const auto& burst : port.take()) {
      port.give(burst.bytes);  // A master hears itself.
      put_on(bus, burst.bytes);
    }
    port.give(bus.wait({}));
  };
  const Outcome outcome = on(port.name(), R"(
      $sweeper sign --columns 8 --speed 100 'Hello, world' & sign=$!
      trap 'kill $sign; wait' EXIT
      soon rate_is 57600
      $sweeper bus roll-call --row 3 set 1 0 123456 get 1 0 get 1 0 get 1 0)",
                             wire);
  EXPECT_EQ(outcome.out, "3 pixels: 0x0 0x1 0x2\n123456\n123456\n123456\n") << outcome.err;
  EXPECT_EQ(outcome.status, 0) << outcome.err;
}

TEST(SharedMarquee, TwoStoresAtOnceBothArrive) {
  const Scratch scratch;
  scratch.write("a", "One\nTwo\nThree\n");
  scratch.write("b", "Four\nFive\nSix\n");
  const Outcome outcome = run_by_fair_clock(scratch, R"(set -e
      sweeper sim marquee --pty --seconds 200 >sign & sign=$!
      trap 'kill $sign; wait' EXIT
      until grep -qs port: sign || ! kill -0 $sign; do sleep 0.05; done
      export SWEEPER_PORT=$(sed -n 's/Serial port: //p' sign)
      sweeper marquee store a --first 5 & sweeper marquee store b --first 8; wait $!
      sweeper marquee list | cut -f3 | tail -n 6 | xargs)");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.out, testing::EndsWith("\nOne Two Three Four Five Six\n"));
}

TEST(SharedMarquee, EachCommandBeginsWithATagOfItsOwn) {
  struct TagLink : host::marquee::SimulatedLink {
    using SimulatedLink::SimulatedLink;
    void send(const Bytes& frame) override {
      tags.insert(frame[1]);
      SimulatedLink::send(frame);
    }
    std::set<uint8_t> tags;
  };
  Marquee sign;
  TagLink link(sign);
  for (int commands = 0; commands < 8; ++commands) const host::marquee::Client pc(link);
  EXPECT_GT(link.tags.size(), 1);
}

TEST(PortLock, GivesUpInTheEndAndLeavesThePortToOthers) {
  const host::VirtualPort port;
  host::PortLock first(port.name(), 0s);
  host::PortLock second(port.name(), 0s);
  first.lock();
  EXPECT_THAT(error_from([&] { second.lock(); }), HasSubstr("is still in use after 0 s"));
  first.unlock();
  EXPECT_EQ(error_from([&] { first.lock(); }), "no error");
  first.unlock();
  EXPECT_EQ(error_from([&] { second.lock(); }), "no error");
}

TEST(PortLock, AFreePortIsKeptForTheNextInLine) {
  const host::VirtualPort port;
  host::PortLock latecomer(port.name(), 0s);
  std::string error;
  host::PortLock(port.name()).lock([&] { error = error_from([&] { latecomer.lock(); }); });
  EXPECT_THAT(error, HasSubstr("in use"));
}

TEST(VirtualPort, OnlyAnOpeningOfTheUnusedPortWouldResetAnArduino) {
  host::VirtualPort port;
  const auto open_it = [&] { return open(port.name().c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC); };
  for (int round = 0; round < 2; ++round) {
    const io::Descriptor first(open_it());
    const io::Descriptor second(open_it());
    EXPECT_TRUE(port.take_opening());
    for (int others = 0; others < 3; ++others) close(open_it());
    EXPECT_FALSE(port.take_opening());
  }
}

}  // namespace
}  // namespace test
