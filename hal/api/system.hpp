// The chip as a whole: its clock, its watchdog, sleep, and the button on its reset pin.
#pragma once

#include <stdint.h>

/// For a variable that a click's reset leaves as it was. At power-up it holds noise.
#define HAL_KEPT __attribute__((section(".noinit")))

namespace hal {
namespace system {

/// Waking slowly lets the brown-out detector be off during a power-down, which saves nearly all of
/// its current. But the first edge is then timed 60 us late.
enum class Waking : uint8_t { kQuick, kSlow };

/// From the release of the reset button to the first instruction.
constexpr uint8_t kStartUpMs = 64;

/// Runs the chip at full speed whatever its CKDIV8 fuse says, and starts a 0.5 s watchdog. True if
/// HAL_KEPT variables are good: on the kit, that is when the button reset a running board.
bool start();

/// Enables interrupts. Every HAL_KEPT variable must be set by now.
void run();

/// The button pulls its pin low. While that pin is the reset pin, it always reads low.
bool button_high();

void feed_watchdog();

/// Sleeps until a pulse is queued or lost, or the clock passes `until_us`, to within 256 us. If
/// that is over a millisecond away, a pulse may wait for three more edges or 0.8 ms.
void idle(uint16_t until_us);

/// Stops every clock and the watchdog until there is an edge to queue, or the button changes from
/// the level given. The LEDs must be dark and the ADC off.
void power_down(bool button_was_high, Waking waking);

}  // namespace system
}  // namespace hal
