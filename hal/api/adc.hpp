// The ADC, against the supply. A conversion takes 208 us, and gives 0 to 1023.
#pragma once

#include <stdint.h>

namespace hal {
namespace adc {

enum class Input : uint8_t { kDataLine, kBandgap };

/// Starts a conversion, turning the ADC on if need be. The 1.1 V bandgap takes 1 ms to settle.
void start(Input input);

bool ready();
uint16_t read();
void stop();

}  // namespace adc
}  // namespace hal
