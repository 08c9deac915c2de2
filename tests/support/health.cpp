#include "tests/support/health.hpp"

#include <gtest/gtest.h>

#include <map>

#include "sim/stack/bound.hpp"

namespace test {

void expect_healthy(const sim::Chip& chip) {
  static std::map<std::string, int> bounds;
  const sim::Bytes& flash = chip.image().flash;
  int& bound = bounds[{flash.begin(), flash.end()}];
  if (bound == 0) bound = sim::stack::bound(chip.image(), chip.part()).bytes;
  EXPECT_LE(chip.usage.stack_bytes, bound);
  EXPECT_EQ(chip.usage.watchdog_resets, 0);
  EXPECT_EQ(chip.eeprom.misuses, 0);
}

}  // namespace test
