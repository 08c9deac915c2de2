#include "sim/boards/prepared_eeprom.hpp"

#include "io/files.hpp"
#include "sim/boards/circuit.hpp"

namespace sim {
namespace {

using namespace std::chrono_literals;

void adjust(Circuit& circuit, int clicks, int last_led) {
  circuit.click(clicks);
  circuit.pause(500ms);
  for (int steps = 0; steps < kLeds; ++steps) {
    circuit.run_until(circuit.script_end());
    LightMeter meter(circuit.board());
    circuit.run_for(10ms);
    const Duties duties = meter.read();
    if (duties[last_led] > 0 && (last_led == kLeds - 1 || duties[last_led + 1] == 0)) {
      return circuit.run_for(2200ms);
    }
    circuit.click(1);
  }
  throw io::Error("this firmware does not answer the clicks that set a board's place in a chain");
}

}  // namespace

Bytes numbered_eeprom(const Image& image, const Wiring& wiring, Bytes eeprom, int position,
                      int length) {
  Circuit circuit(image, {{.wiring = wiring}});
  circuit.board().chip.eeprom.bytes = std::move(eeprom);
  circuit.pause(100ms);
  adjust(circuit, 5, position);
  adjust(circuit, 6, length - 1);
  return circuit.board().chip.eeprom.bytes;
}

}  // namespace sim
