#include "firmware/kit/light/held.hpp"

namespace firmware {
namespace held {
namespace {

uint8_t holding;

}  // namespace

uint8_t leds() { return holding; }

void hold(uint8_t mask) { holding |= mask; }

uint8_t release(uint8_t mask) {
  const uint8_t released = holding & mask;
  holding ^= released;
  return released;
}

}  // namespace held
}  // namespace firmware
