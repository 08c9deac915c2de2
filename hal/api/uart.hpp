// A serial port at 8n1. What arrives is queued by an interrupt.
#pragma once

#include <stdint.h>

namespace hal {
namespace uart {

void start(uint32_t baud);

bool pop(uint8_t& byte);

bool can_send();

/// Only when can_send().
void send(uint8_t byte);

}  // namespace uart
}  // namespace hal
