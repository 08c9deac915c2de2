// Setting a board up as its owner would, by its button, and taking the EEPROM
// that results. So nothing on the PC needs to know the stored format.
#pragma once

#include "sim/boards/board.hpp"

namespace sim {

/// With this place in a chain.
Bytes numbered_eeprom(const Image& image, const Wiring& wiring, Bytes eeprom, int position,
                      int length);

}  // namespace sim
