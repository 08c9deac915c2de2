// Both nodes over long use. Their longest timer wraps in 65 s, and a master's tag in 256 copies.
#include <gtest/gtest.h>

#include "tests/support/effort.hpp"
#include "tests/support/kit.hpp"
#include "tests/support/nodes.hpp"

namespace test {
namespace {

/// Lets the line rest, and now and then puts another device's bytes on it.
void pass_time(Nodes& nodes, std::mt19937& random) {
  nodes.circuit.run_for(1ms + us(random() % 400'000));  // A frame needs its rest to end.
  if (random() % 4 != 0) return;
  const Uart uart{.baud = 1200.0 * (1 + random() % 96)};
  nodes.circuit.play(serial(random_bytes(20, random()), uart).rest(60ms),
                     sim::Output::kOpenCollector);
  nodes.circuit.take_received();
}

TEST(NodeSoak, PixelsGoOnObeyingAndAnswering) {
  std::mt19937 random(1);
  Nodes pixels(sim::NodeKind::kPixel, 3, 57600);
  for (int round = 0; pixels.circuit.now() < effort<Time>(20s, 30min); ++round) {
    if (round % 20 == 0) {
      ASSERT_EQ(pixels.master.roll_call({1, 2, 3}).size(), 3) << round;
    }
    const uint8_t red = random();
    pixels.master.set({0, 0}, {red, 0, 0});
    pass_time(pixels, random);
    pixels.master.blit({{2, 0}, 1, 1}, {0, 0});
    ASSERT_EQ(pixels.master.get({2, 0}).red, red) << round;
    ASSERT_NEAR(pixels.look().lights[2].red / kFullDuty, red / 255.0, 0.03) << round;
  }
}

TEST(NodeSoak, ColumnsGoOnShowingAndWriteOnlyWhenRenumbered) {
  std::mt19937 random(1);
  Nodes columns(sim::NodeKind::kColumn, 2, 57600);
  for (int round = 0; columns.circuit.now() < effort<Time>(20s, 30min); ++round) {
    host::bus::Master master(columns.connection.link(), round);  // Each is a run of the tool.
    const bool swapped = round / 10 % 2 == 0;
    for (int board = 0; round % 10 == 0 && board < 2; ++board) {
      columns.circuit.click(1, board);
      columns.circuit.run_until(columns.circuit.script_end());
      ASSERT_TRUE(master.offer(swapped ? 1 - board : board)) << round;
      columns.circuit.run_for(100ms);
    }
    const int writes = columns.circuit.board().chip.eeprom.writes;
    const Bytes picture = random_bytes(2, random());
    master.show(picture, 255);
    pass_time(columns, random);
    const sim::Panel panel = columns.look();
    for (int dot = 0; dot < 16; ++dot) {
      const uint8_t column = picture[swapped ? 1 - dot % 2 : dot % 2];
      ASSERT_EQ(panel.lights[dot].green > 0, (column >> dot / 2 & 1) != 0) << round;
    }
    ASSERT_EQ(columns.circuit.board().chip.eeprom.writes, writes) << round;
  }
}

}  // namespace
}  // namespace test
