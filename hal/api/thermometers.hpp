#pragma once

#include <stdint.h>

namespace hal {
namespace thermometers {

enum class Place : uint8_t { kInside, kOutside };

void start();

/// False if the converter does not answer, or the sensor gives more than it can.
bool read(Place place, int16_t& half_degrees);

}  // namespace thermometers
}  // namespace hal
