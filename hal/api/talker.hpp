// Sends a BREAK and 8n1 bytes on the data line, only ever pulling it low. No edges are queued
// meanwhile. It uses the same interrupt as line.hpp, so an image has one or the other.
#pragma once

#include <stdint.h>

namespace hal {
namespace talker {

/// Nine bits may take 130 to 2,200 us. The bytes must stay as they are while sending().
void send(const uint8_t* bytes, uint8_t count, uint16_t nine_bits_us);

bool sending();

}  // namespace talker
}  // namespace hal
