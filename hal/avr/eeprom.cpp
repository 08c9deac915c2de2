#include "hal/api/eeprom.hpp"

#include "hal/avr/interrupt_lock.hpp"

namespace hal {
namespace eeprom {

bool ready() { return bit_is_clear(EECR, EEPE); }

uint8_t read(uint16_t address) {
  EEAR = address;
  EECR |= _BV(EERE);
  return EEDR;
}

void overwrite(uint8_t value) {
  EEDR = value;
  const InterruptLock lock;  // EEPE must follow EEMPE within four cycles.
  EECR = _BV(EEMPE);         // Also selects erase and write in one operation.
  EECR |= _BV(EEPE);
}

}  // namespace eeprom
}  // namespace hal
