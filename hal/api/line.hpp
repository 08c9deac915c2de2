// Driving the data line. It is only ever pulled low, so boards and an infrared receiver can share
// it.
#pragma once

#include <stdint.h>

namespace hal {
namespace line {

/// These two leave the pull-up off.
void pull_low();
void release();

constexpr uint8_t kUnitUs = 50;

/// A low and then a high, each of 1 to 15 units.
constexpr uint8_t cell(uint8_t low_units, uint8_t high_units) {
  return static_cast<uint8_t>(16 * low_units + high_units);
}

/// Starts to send cells, up to one that is 0. They must stay as they are while sending(), and no
/// edges are queued meanwhile. If the line is ever not at the level being sent, someone else is
/// driving it: sending stops there, and edges::take_loss() says so.
void send(const uint8_t* cells);

bool sending();
void stop_sending();

}  // namespace line
}  // namespace hal
