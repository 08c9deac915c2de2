// The LEDs that have been given a level of their own, and so follow no style.
#pragma once

#include <stdint.h>

namespace firmware {
namespace held {

uint8_t leds();
void hold(uint8_t mask);

/// Gives those of them that were held.
uint8_t release(uint8_t mask);

}  // namespace held
}  // namespace firmware
