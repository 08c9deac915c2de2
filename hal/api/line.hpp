// Driving the data line. It is only ever pulled low, so boards and an infrared receiver can share
// it.
#pragma once

#include <stdint.h>

namespace hal {
namespace line {

/// These two leave the pull-up off.
void pull_low();
void release();

/// Short enough to send eight words in 18 ms. The fastest clock makes it 27 us, and a
/// receiver needs 25.
constexpr uint8_t kUnitUs = 30;

/// Starts to send a word, with its top bit first. The lows and highs, in units, are 7 and 1 for the
/// start bit, 1 and 3 for a zero, and 3 and 1 for a one.
///
/// No edges are queued meanwhile. If the line is ever not at the level being sent, someone else is
/// driving it: sending stops there, and edges::take_loss() says so.
void send(uint16_t word);

/// Slow enough for a UART at 19200 baud to read each bit as a byte, on any clock: a one's low ends
/// before the UART looks for its stop bit, at 495 us, and the next bit begins after that.
constexpr uint8_t kAnswerUnitUs = 142;

/// The same with that unit, and with no start bit, so that no board takes it for a command.
void answer(uint16_t word);

bool sending();
void stop_sending();

}  // namespace line
}  // namespace hal
