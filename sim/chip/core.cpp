#include "sim/chip/core.hpp"

#include <avr_adc.h>
#include <avr_extint.h>
#include <avr_ioport.h>
#include <sim_avr.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <span>
#include <utility>

#include "sim/chip/registers.hpp"

namespace sim {
namespace {

constexpr int kPins = 6;
constexpr size_t kBandgapChannel = 12;
constexpr int kLibraryBandgapMv = 1100;
constexpr uint64_t kLongestRunCycles = 100'000;
constexpr int kWakeCycles = 4;
constexpr int kOscillatorStartCycles = 6;
constexpr int kDetectorStartCycles = 480;  // 60 us.

std::span<avr_int_vector_t*> vectors(avr_t* avr) {
  return {avr->interrupts.vector, avr->interrupts.vector_count};
}

bool has_bit(avr_regbit_t field, uint16_t address, uint8_t value) {
  return field.reg == address && (value >> field.bit & 1) != 0;
}

/// A cleared interrupt stays in libsimavr's queue, which then fills up and loses others.
void rebuild_pending_queue(avr_t* avr) {
  auto& queue = avr->interrupts.pending;
  queue.read = queue.write = 0;
  for (auto* vector : vectors(avr)) {
    if (vector->pending != 0) queue.buffer[queue.write++] = vector;
  }
  if (avr->interrupt_state > 0 && queue.write == 0) avr->interrupt_state = 0;
}

}  // namespace

Core::Core(const Image& image) {
  avr_global_logger_set([](avr_t*, int, const char*, va_list) {});
  avr_ = avr_make_mcu_by_name("attiny85");
  avr_init(avr_);
  avr_->frequency = 8'000'000;
  std::ranges::copy(image.flash, avr_->flash);

  // A write past the end of RAM is reported, but carried out too.
  data_ = avr_->data = static_cast<uint8_t*>(std::realloc(avr_->data, 0x10000));

  // Otherwise a low PB2 is polled every cycle, for an interrupt that is not even enabled.
  avr_extint_set_strict_lvl_trig(avr_, 0, 0);

  // The default waits in wall time. Ours notes where the sleep would end.
  avr_->custom.data = this;
  avr_->sleep = [](avr_t* avr, avr_cycle_count_t cycles) {
    auto& core = *static_cast<Core*>(avr->custom.data);
    core.sleep_began_ = avr->cycle;
    core.next_timer_ = avr->cycle + cycles;
  };

  // PINB shows the pin, not what is being written to it.
  on_read(reg::kPinb, [this]() -> uint8_t {
    const uint8_t outputs = data_[reg::kDdrb] & ~forced_;
    const int levels = (data_[reg::kPortb] & outputs) | (std::max(inputs_, 0) & ~outputs);
    return levels & ~data_[reg::kDidr0];
  });

  correct_interrupt_flags();
  correct_interrupt_entry();
  correct_adc_flag();

  for (const uint16_t address : {reg::kPinb, reg::kDdrb, reg::kPortb, reg::kMcucr}) {
    pause_on_change(address);
  }
  add_detector_switch();
  auto& stack_pointer = avr_->io[AVR_DATA_TO_IO(reg::kSpl)].w;
  stack_pointer.param = this;
  stack_pointer.c = [](avr_t* avr, avr_io_addr_t, uint8_t value, void* self) {
    auto& core = *static_cast<Core*>(self);
    avr->data[reg::kSpl] = value;
    const auto depth = static_cast<uint8_t>(reg::kRamEnd - value);
    if (depth > core.stack_bytes_ || core.stack_bytes_ >= 0xFF) core.pause();
  };
}

void Core::pause_on_change(uint16_t address) {
  const auto original = avr_->io[AVR_DATA_TO_IO(address)].w;
  on_write(address, [this, address, original](uint8_t value) {
    if (value == data_[address] && address != reg::kPinb) return;
    if (original.c == nullptr) {
      data_[address] = value;
    } else {
      original.c(avr_, address, value, original.param);
    }
    pause();
  });
}

// BODS takes within four cycles of being written with BODSE, and then lasts for three.
void Core::add_detector_switch() {
  const auto original = avr_->io[AVR_DATA_TO_IO(reg::kMcucr)].w;
  on_write(reg::kMcucr, [this, original](uint8_t value) {
    constexpr uint8_t kBoth = reg::kBods | reg::kBodse;
    if ((value & kBoth) == kBoth) bods_unlocked_until_ = avr_->cycle + 4;
    if ((value & kBoth) == reg::kBods && avr_->cycle <= bods_unlocked_until_)
      bods_set_until_ = avr_->cycle + 3;
    original.c(avr_, reg::kMcucr, value & ~kBoth, original.param);
  });
}

Core::~Core() {
  avr_terminate(avr_);
  std::free(avr_);
}

void Core::correct_interrupt_flags() {
  // Writing a one clears that flag, and no other.
  for (const uint16_t address : {reg::kTifr, reg::kGifr}) {
    on_write(address, [this, address](uint8_t value) {
      for (auto* vector : vectors(avr_)) {
        if (has_bit(vector->raised, address, value)) avr_clear_interrupt(avr_, vector);
      }
      rebuild_pending_queue(avr_);
    });
  }
  // Enabling an interrupt whose flag is set takes it.
  for (const uint16_t address : {reg::kTimsk, reg::kGimsk}) {
    on_write(address, [this, address](uint8_t value) {
      data_[address] = value;
      for (auto* vector : vectors(avr_)) {
        if (has_bit(vector->enable, address, value) && avr_regbit_get(avr_, vector->raised) != 0) {
          avr_raise_interrupt(avr_, vector);
        }
      }
    });
  }
}

void Core::correct_interrupt_entry() {
  const auto charge = [](avr_irq_t*, uint32_t entering, void* avr) {
    if (entering != 0) static_cast<avr_t*>(avr)->cycle += kEntryCycles;
  };
  for (auto* vector : vectors(avr_)) {
    avr_irq_register_notify(vector->irq + AVR_INT_IRQ_RUNNING, charge, avr_);
  }
}

// Writing a one clears ADIF, and writing a zero leaves it.
void Core::correct_adc_flag() {
  const auto original = avr_->io[AVR_DATA_TO_IO(reg::kAdcsra)].w;
  on_write(reg::kAdcsra, [this, original](uint8_t value) {
    const uint8_t flag = data_[reg::kAdcsra] & ~value & reg::kAdif;
    original.c(avr_, reg::kAdcsra, (value & ~reg::kAdif) | flag, original.param);
  });
}

void Core::step(uint64_t cycle_limit) {
  avr_->run_cycle_limit = avr_->run_cycle_count = 1;
  advance(cycle_limit);
}

// libsimavr runs on until its next timer, so one that does nothing marks the limit.
void Core::run(uint64_t cycle_limit, int stack_bytes) {
  stack_bytes_ = stack_bytes;
  avr_->run_cycle_limit = kLongestRunCycles;
  if (std::exchange(alarm_cycle_, cycle_limit) != cycle_limit) {
    const avr_cycle_timer_t nothing = [](avr_t*, avr_cycle_count_t, void*) -> avr_cycle_count_t {
      return 0;
    };
    avr_cycle_timer_register(avr_, cycle_limit - avr_->cycle, nothing, this);
  }
  const avr_cycle_count_t next_timer = avr_->cycle_timers.timer->when;
  avr_->run_cycle_count = next_timer > avr_->cycle ? next_timer - avr_->cycle : 1;
  advance(cycle_limit);
}

void Core::pause() { avr_->run_cycle_count = 0; }

void Core::advance(uint64_t cycle_limit) {
  slept_ = 0;
  if (state_ >= State::kPoweredDown) return;
  avr_run(avr_);

  // One instruction runs after sei or reti, not two.
  if (avr_->interrupt_state < 0) {
    avr_->interrupt_state = static_cast<int8_t>(avr_has_pending_interrupts(avr_));
  }

  if (avr_->state == cpu_Running) {
    if (state_ == State::kIdle) wake();
  } else if (avr_->state == cpu_Sleeping) {
    finish_sleep(cycle_limit);
  } else {
    state_ = avr_->state == cpu_Done ? State::kHalted : State::kCrashed;
  }
}

/// libsimavr has just jumped to its next timer, whatever the sleep mode and whatever is due first.
void Core::finish_sleep(uint64_t cycle_limit) {
  avr_->cycle = sleep_began_;
  const uint8_t control = data_[reg::kMcucr];
  if ((control & reg::kSleepEnable) == 0) {
    avr_->state = cpu_Running;
  } else if ((control & reg::kSleepMode) == reg::kPowerDown) {
    state_ = State::kPoweredDown;
    detector_off_ = sleep_began_ - 1 <= bods_set_until_;  // The instruction began a cycle before.
  } else if (state_ != State::kIdle &&
             (data_[reg::kAdcsra] & (reg::kAden | reg::kAdsc)) == reg::kAden) {
    state_ = State::kIdle;
    write(reg::kAdcsra,
          (data_[reg::kAdcsra] & ~reg::kAdif) | reg::kAdsc);  // As entering Idle does.
  } else {
    state_ = State::kIdle;
    avr_->cycle = std::max(sleep_began_ + 1, std::min(next_timer_, cycle_limit));
    slept_ = avr_->cycle - sleep_began_;
  }
}

void Core::wake() {
  avr_->cycle += kWakeCycles + (state_ == State::kPoweredDown ? kOscillatorStartCycles : 0);
  if (std::exchange(detector_off_, false)) avr_->cycle += kDetectorStartCycles;
  state_ = State::kRunning;
}

void Core::set_inputs(uint8_t levels, uint8_t forced) {
  forced_ = forced;
  if (levels == inputs_) return;
  inputs_ = levels;

  // Without this, the next write to PORTB lets a pull-up beat the outside driver.
  avr_ioport_external_t outside{};
  outside.name = 'B';
  outside.mask = (1 << kPins) - 1;
  outside.value = levels;
  avr_ioctl(avr_, AVR_IOCTL_IOPORT_SET_EXTERNAL('B'), &outside);
  for (int pin = 0; pin < kPins; ++pin) {
    if ((data_[reg::kDdrb] >> pin & 1) != 0) continue;
    avr_raise_irq(avr_io_getirq(avr_, AVR_IOCTL_IOPORT_GETIRQ('B'), pin), levels >> pin & 1);
  }

  // The interrupt that ends a sleep comes before the next instruction.
  if (avr_->state == cpu_Running && (state_ == State::kIdle || state_ == State::kPoweredDown)) {
    wake();
    avr_service_interrupts(avr_);
  }
}

void Core::on_write(uint16_t address, std::function<void(uint8_t)> write) {
  auto& hook = avr_->io[AVR_DATA_TO_IO(address)].w;
  hook.param = &writers_.emplace_back(std::move(write));
  hook.c = [](avr_t*, avr_io_addr_t, uint8_t value, void* writer) {
    (*static_cast<std::function<void(uint8_t)>*>(writer))(value);
  };
}

void Core::on_read(uint16_t address, std::function<uint8_t()> read) {
  auto& hook = avr_->io[AVR_DATA_TO_IO(address)].r;
  hook.param = &readers_.emplace_back(std::move(read));
  hook.c = [](avr_t*, avr_io_addr_t, void* reader) {
    return (*static_cast<std::function<uint8_t()>*>(reader))();
  };
}

void Core::set_supply(int millivolts, int bandgap_mv) {
  supply_mv_ = millivolts;
  bandgap_mv_ = bandgap_mv;
}

void Core::connect_adc(std::function<int(int)> millivolts) {
  millivolts_ = std::move(millivolts);
  const auto sample = [](avr_irq_t*, uint32_t, void* self) {
    constexpr std::array kPinOfChannel{5, 2, 4, 3};
    auto& core = *static_cast<Core*>(self);
    const size_t channel = core.data_[reg::kAdmux] & 0x0F;
    // libsimavr's bandgap is always 1.1 V, so another is had by scaling the reference.
    const int scale = channel == kBandgapChannel ? core.bandgap_mv_ : kLibraryBandgapMv;
    core.avr_->vcc = core.avr_->avcc = core.supply_mv_ * kLibraryBandgapMv / scale;
    if (channel >= kPinOfChannel.size()) return;
    avr_raise_irq(avr_io_getirq(core.avr_, AVR_IOCTL_ADC_GETIRQ, static_cast<int>(channel)),
                  core.millivolts_(kPinOfChannel[channel]));
  };
  avr_irq_register_notify(avr_io_getirq(avr_, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_OUT_TRIGGER), sample,
                          this);
}

void Core::write(uint16_t address, uint8_t value) {
  const auto& hook = avr_->io[AVR_DATA_TO_IO(address)].w;
  hook.c(avr_, address, value, hook.param);
}

void Core::stall(int cycles) {
  avr_->cycle += cycles;
  pause();
}

uint64_t Core::cycle() const { return avr_->cycle; }
uint32_t Core::pc() const { return avr_->pc; }
bool Core::interrupts_enabled() const { return avr_->sreg[S_I] != 0; }

}  // namespace sim
