#include "tests/support/health.hpp"

#include <gtest/gtest.h>

#include "io/files.hpp"
#include "tests/support/scratch.hpp"
#include "toolchain/stack/bound.hpp"

namespace test {
namespace {

/// Working it out takes up to a second, and each test is a process of its own. So it is kept in a
/// file, for as long as the image and the tests stay the same.
int stack_bound(const sim::Chip& chip) {
  const sim::Bytes& flash = chip.image().flash;
  const std::filesystem::path file =
      kBuildDir / "stack-bounds" /
      fmt::format(
          "{:x}-{:x}", std::hash<std::string>()({flash.begin(), flash.end()}),
          static_cast<uint64_t>(
              std::filesystem::last_write_time("/proc/self/exe").time_since_epoch().count()));
  if (exists(file)) return std::stoi(io::read_file(file, 1));
  const int bound = toolchain::stack::bound(chip.image(), chip.part()).bytes;
  create_directories(file.parent_path());
  io::write_file(file, std::to_string(bound));
  return bound;
}

}  // namespace

void expect_healthy(const sim::Chip& chip) {
  EXPECT_LE(chip.usage.stack_bytes, stack_bound(chip));
  EXPECT_EQ(chip.usage.watchdog_resets, 0);
  EXPECT_EQ(chip.eeprom.misuses, 0);
}

void expect_watchdog_to_notice(sim::Chip& chip, uint16_t address,
                               const std::function<void()>& run) {
  chip.core()->write(address, 0);
  run();
  EXPECT_EQ(std::exchange(chip.usage.watchdog_resets, 0), 1) << "register " << address;
}

}  // namespace test
