#include "hal/api/two_wire.hpp"

#include <util/delay_basic.h>

#include "hal/avr/open_drain.hpp"
#include "hal/watch/board.hpp"

namespace hal {
namespace two_wire {

void set_scl(Bus /*bus*/, bool high) { set_open_drain(DDRB, board::kClock, high); }
void set_sda(Bus /*bus*/, bool high) { set_open_drain(DDRB, board::kSda, high); }
bool scl(Bus /*bus*/) { return (PINB & board::kClock) != 0; }
bool sda(Bus /*bus*/) { return (PINB & board::kSda) != 0; }

// With the instructions around it, this is the DS1337's 1.3 us on a clock that is 10 % fast.
void wait(Bus /*bus*/) { _delay_loop_1(2); }

}  // namespace two_wire
}  // namespace hal
