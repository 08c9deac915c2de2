#pragma once

#include "sim/chip/chip.hpp"

namespace test {

/// Fails the test if the chip's watchdog has bitten, its EEPROM has been misused, or its stack has
/// passed the bound that the build worked out.
void expect_healthy(const sim::Chip& chip);

/// Clears a register, as a glitch might, and calls `run` to give the chip a second of use. Fails
/// the test unless the watchdog has then reset it, once.
void expect_watchdog_to_notice(sim::Chip& chip, uint16_t address, const std::function<void()>& run);

}  // namespace test
