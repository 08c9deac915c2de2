// Pulses on INT0.
#include "hal/api/pulses.hpp"

#include "hal/avr/interrupt_lock.hpp"
#include "hal/mega328/queue.hpp"
#include "hal/mega328/time.hpp"

namespace hal {
namespace edges {
namespace {

constexpr uint16_t kLongestUs = 48000;

Queue<Pulse, 16> pulses;
volatile uint16_t edge_us;
volatile bool line_low;
volatile bool lost;
uint16_t high_us;

[[gnu::always_inline]] inline uint16_t since_edge(uint16_t now_us) {
  return quiet_laps == kLongestLaps ? kLongestUs : now_us - edge_us;
}

}  // namespace

void start() {
  PORTD |= _BV(PD2);
  EICRA = _BV(ISC00);
  EIMSK = _BV(INT0);
}

bool pop(Pulse& pulse) { return pulses.pop(pulse); }

bool take_loss() {
  const InterruptLock lock;
  if (!lost || !pulses.empty()) return false;
  lost = false;
  return true;
}

uint16_t rest_us() {
  const InterruptLock lock;
  return line_low || !pulses.empty() ? 0 : since_edge(masked_now_us());
}

}  // namespace edges
}  // namespace hal

// The scan can make a timestamp 45 us late, which is a twentieth of RC5's half bit.
ISR(INT0_vect) {
  using namespace hal::edges;
  const bool low = bit_is_clear(PIND, PD2);
  if (low == line_low) return;  // A spike, which has come and gone.
  const uint16_t now_us = hal::masked_now_us();
  const uint16_t width_us = since_edge(now_us);
  line_low = low;
  edge_us = now_us;
  hal::quiet_laps = 0;
  if (low) {
    high_us = width_us;
  } else if (!pulses.push({high_us, width_us})) {
    lost = true;
  }
}
