#include "hal/api/adc.hpp"

#include "hal/tiny85/pins.hpp"
#include "hal/tiny85/registers.hpp"

namespace hal {
namespace adc {

void start(Input input) {
  constexpr uint8_t kBandgapChannel = 12;
  ADMUX = input == Input::kBandgap ? kBandgapChannel : board::kDataAdcChannel;
  ADCSRA = _BV(ADEN) | _BV(ADSC) | _BV(ADIF) | _BV(ADPS2) | _BV(ADPS1) | _BV(ADPS0);
}

// Not ADSC, which is set again by every sleep: entering Idle mode starts a conversion.
bool ready() { return bit_is_set(ADCSRA, ADIF); }
uint16_t read() { return ADC; }
void stop() { ADCSRA = 0; }

}  // namespace adc
}  // namespace hal
