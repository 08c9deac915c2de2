// In place of modes/range.cpp: the meter always runs from 0 to the supply.
#include "firmware/kit/modes/range.hpp"

namespace firmware {
namespace range {

void begin_clicks() {}
bool take_clicks(uint8_t /*count*/) { return false; }
void forget_clicks() {}
void restart() {}
bool wants_bandgap() { return false; }
bool take_sample(uint16_t /*sample*/) { return false; }
bool prompt(uint16_t /*sum*/) { return false; }
int16_t level(uint16_t sum) { return level_in_the_supply(sum); }

}  // namespace range
}  // namespace firmware
