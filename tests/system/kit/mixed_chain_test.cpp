// A chain in which some boards still run release 0.1.0. A follower only listens, so a recording of
// the leader stands in for the leader.
#include <gtest/gtest.h>

#include <algorithm>

#include "sim/boards/prepared_eeprom.hpp"
#include "tests/support/kit.hpp"
#include "tests/support/scratch.hpp"

namespace test {
namespace {

constexpr int kChainLength = 8;

const Bytes kFlashing{0x5A, 0xA5, 0xFF, 0x00, 0x81};

sim::Circuit chained(const sim::Image& firmware, int position, double clock_error) {
  sim::Circuit circuit(firmware, {{.chip = {.clock_error = clock_error}}});
  Bytes& eeprom = circuit.board().chip.eeprom.bytes;
  eeprom =
      sim::numbered_eeprom(image(), sim::BoardOptions().wiring, eeprom, position, kChainLength);
  circuit.run_for(100ms);
  return circuit;
}

Waveform record_leader(const sim::Image& firmware, double clock_error) {
  sim::Circuit leader = chained(firmware, 0, clock_error);
  leader.play(repeated(message(kFlashing, 50), 3));
  leader.play(received(rc5(0, 13, false), 0us, 0us).rest(500ms));  // The Direct style.
  Waveform recording;
  const Time began = leader.now();
  leader.on_line_change = [&] {
    recording.hold(!leader.line(), leader.now() - began - recording.length());
  };
  leader.run_for(1500ms);
  return recording.rest(1ms);
}

void expect_to_follow(const sim::Image& leader, const sim::Image& follower) {
  for (const double error : {-0.1, 0.1}) {
    sim::Circuit last = chained(follower, kChainLength - 1, -error);
    last.send(record_leader(leader, error));
    last.run_for(700ms);
    Bytes seen;
    uint8_t before = 0;
    for (sim::LightMeter meter(last.board()); last.now() < last.script_end();) {
      last.run_for(10ms);
      const uint8_t lit = lit_of(meter.read());
      if (lit == std::exchange(before, lit) && (seen.empty() || lit != seen.back()))
        seen.push_back(lit);
    }
    ASSERT_GE(seen.size(), 14) << error;
    const size_t first = std::ranges::find(kFlashing, seen[0]) - kFlashing.begin();
    for (size_t i = 0; i < seen.size(); ++i)
      ASSERT_EQ(seen[i], kFlashing[(first + i) % kFlashing.size()]) << error << ", frame " << i;
  }
}

sim::Image first_release() { return sim::load_image(kSourceDir / "tests/data/sweeper-0.1.0.hex"); }

TEST(MixedChain, TheFirstReleaseFollowsANewLeader) { expect_to_follow(image(), first_release()); }

TEST(MixedChain, ANewBoardFollowsTheFirstRelease) { expect_to_follow(first_release(), image()); }

}  // namespace
}  // namespace test
