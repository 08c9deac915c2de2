#include "hal/api/bus_switch.hpp"

#include "hal/pixel/board.hpp"
#include "hal/tiny85/registers.hpp"

namespace hal {
namespace bus_switch {

// The enable is only ever pulled low. The scan restores DDRB from RESTING_DDR at each slot.
void set_open(bool open) {
  constexpr uint8_t kMask = _BV(board::kSwitchPin);
  const InterruptLock lock;
  RESTING_DDR = (RESTING_DDR & ~kMask) | (open ? kMask : 0);
  DDRB = (DDRB & ~kMask) | RESTING_DDR;
}

}  // namespace bus_switch
}  // namespace hal
