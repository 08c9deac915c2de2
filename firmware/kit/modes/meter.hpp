// Meter mode: measures, steadies the reading, and shows it in the chosen view.
#pragma once

#include <stdint.h>

namespace firmware {
namespace meter {

void start();
void stop();

bool running();

/// Takes a sample if one is ready. While running, call it once in each 256 us.
void step();

/// After someone else has used the ADC: begins a new reading, or turns it off.
void reclaim_adc();

}  // namespace meter
}  // namespace firmware
