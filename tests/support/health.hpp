#pragma once

#include "sim/chip/chip.hpp"

namespace test {

/// Fails the test if the chip's watchdog has bitten, its EEPROM has been misused, or its stack has
/// passed the bound that the build worked out.
void expect_healthy(const sim::Chip& chip);

}  // namespace test
