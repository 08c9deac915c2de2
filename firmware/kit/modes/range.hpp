// A meter's range: the voltages that mean empty and full. They are measured against the bandgap, so
// that the board's own supply drops out.
#pragma once

#include <stdint.h>

namespace firmware {
namespace range {

/// In a reading of the meter, which takes 16 ms.
constexpr uint8_t kSamples = 64;

/// With no range the scale ends at the supply, and has two steps for each of the ADC's.
constexpr int16_t level_in_the_supply(uint16_t sum) { return sum / (kSamples / 2); }

/// Starts to ask the owner for the two voltages. A click takes each in turn.
void begin_clicks();

/// True if the burst was an answer to that. One of several clicks gives it up.
bool take_clicks(uint8_t count);

void forget_clicks();

/// The meter lends it some conversions. This begins their round again, with the bandgap.
void restart();

/// Whether the next conversion is to be of the bandgap.
bool wants_bandgap();

/// Sees every sample, and is true for those that it asked for.
bool take_sample(uint16_t sample);

/// Takes a reading's sum. True if it is asking the owner, and so has the LEDs.
bool prompt(uint16_t sum);

/// Where that sum lies on the gauge's scale.
int16_t level(uint16_t sum);

}  // namespace range
}  // namespace firmware
