// The part of a Core that faces its pins.
#include <avr_adc.h>
#include <avr_ioport.h>
#include <sim_avr.h>

#include <bit>
#include <utility>

#include "sim/chip/core.hpp"
#include "sim/chip/registers.hpp"

namespace sim {
namespace {

constexpr int kLibraryBandgapMv = 1100;

uint8_t port_of(Pins pins, size_t port) { return static_cast<uint8_t>(pins >> 8 * port); }

}  // namespace

void Core::correct_ports() {
  for (size_t port = 0; port < part_.pin_registers.size(); ++port) {
    const uint16_t address = part_.pin_registers[port];

    // The register shows the pin, not what is being written to it.
    on_read(address, [this, port, address]() -> uint8_t {
      const uint8_t outputs = data_[address + reg::kDdrAfterPin] & ~port_of(forced_, port);
      const int levels = (data_[address + reg::kPortAfterPin] & outputs) |
                         (port_of(inputs_.value_or(0), port) & ~outputs);
      return std::cmp_equal(port, part_.analogue_port) ? levels & ~data_[part_.didr0] : levels;
    });

    const uint16_t output = address + reg::kPortAfterPin;
    const uint16_t direction = address + reg::kDdrAfterPin;
    on_write(address, [=, this](uint8_t bits) { write_port(port, output, data_[output] ^ bits); });
    on_write(output, [=, this](uint8_t value) { write_port(port, output, value); });
    on_write(direction, [=, this](uint8_t value) { write_port(port, direction, value); });
    const auto name = static_cast<uint8_t>('B' + port);
    pin_signals_.push_back(avr_io_getirq(avr_, AVR_IOCTL_IOPORT_GETIRQ(name), 0));
  }
}

void Core::write_port(size_t port, uint16_t address, uint8_t value) {
  if (std::exchange(data_[address], value) == value) return;
  signal_pins(port);
  pause();
}

/// libsimavr takes its pin interrupts from these signals. Left to itself, it would give every one
/// at each write to the port, and let a pull-up beat the outside driver.
void Core::signal_pins(size_t port) {
  const uint16_t address = part_.pin_registers[port];
  const uint8_t outputs = data_[address + reg::kDdrAfterPin];
  const unsigned levels = (data_[address + reg::kPortAfterPin] & outputs) |
                          (port_of(inputs_.value_or(0), port) & ~outputs);
  for (unsigned pins = port_of(part_.pins, port); pins != 0; pins &= pins - 1) {
    const int bit = std::countr_zero(pins);
    const unsigned level = levels >> bit & 1;
    avr_irq_t& signal = pin_signals_[port][bit];
    if (signal.value != level || (signal.flags & IRQ_FLAG_INIT) != 0) avr_raise_irq(&signal, level);
  }
}

void Core::override_pins(Pins pins, Pins levels) {
  overridden_ = pins;
  override_levels_ = levels & pins;
  pins_overridden_ = true;
  pause();
}

void Core::set_inputs(Pins levels, Pins forced) {
  forced_ = forced;
  if (levels == inputs_) return;
  const Pins changed = inputs_ ? levels ^ *inputs_ : part_.pins;
  inputs_ = levels;

  for (size_t port = 0; port < part_.pin_registers.size(); ++port) {
    if (port_of(changed, port) != 0) signal_pins(port);
  }
  wake_for_interrupt();
}

void Core::set_supply(int millivolts, int bandgap_mv) {
  supply_mv_ = millivolts;
  bandgap_mv_ = bandgap_mv;
}

void Core::connect_adc(std::function<int(int)> millivolts) {
  millivolts_ = std::move(millivolts);
  const auto sample = [](avr_irq_t*, uint32_t, void* self) {
    auto& core = *static_cast<Core*>(self);
    const size_t channel = core.data_[core.part_.admux] & 0x0F;
    // libsimavr's bandgap is always 1.1 V, so another is had by scaling the reference.
    const int scale = channel == core.part_.bandgap_channel ? core.bandgap_mv_ : kLibraryBandgapMv;
    core.avr_->vcc = core.avr_->avcc = core.supply_mv_ * kLibraryBandgapMv / scale;
    if (channel >= core.part_.pin_of_channel.size()) return;
    avr_raise_irq(avr_io_getirq(core.avr_, AVR_IOCTL_ADC_GETIRQ, static_cast<int>(channel)),
                  core.millivolts_(core.part_.pin_of_channel[channel]));
  };
  avr_irq_register_notify(avr_io_getirq(avr_, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_OUT_TRIGGER), sample,
                          this);
}

}  // namespace sim
