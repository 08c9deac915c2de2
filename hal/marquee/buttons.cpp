#include "hal/api/buttons.hpp"

#include "hal/marquee/board.hpp"

namespace hal {
namespace buttons {
namespace {

constexpr uint8_t kAll = 0b111;

}  // namespace

void start() { PORTD |= kAll << board::kFirstButton; }

uint8_t read() { return ~PIND >> board::kFirstButton & kAll; }

}  // namespace buttons
}  // namespace hal
