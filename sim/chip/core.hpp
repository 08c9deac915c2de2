#pragma once

#include <cstdint>
#include <functional>
#include <list>
#include <memory>
#include <optional>
#include <vector>

#include "sim/chip/part.hpp"
#include "sim/chip/registers.hpp"
#include "sim/image/image.hpp"

struct avr_irq_t;
struct avr_t;

namespace sim {

/// What a chip does to its pins.
struct Drive {
  Pins high = 0;
  Pins low = 0;
  Pins pulled_up = 0;
  bool operator==(const Drive&) const = default;
};

/// A libsimavr chip from one reset to the next, corrected where version 1.6 differs from the
/// datasheet in ways that could hide a fault or invent one. It counts cycles, not time.
class Core {
 public:
  enum class State { kRunning, kIdle, kPoweredDown, kHalted, kCrashed };

  static constexpr int kEntryCycles = 4;

  explicit Core(const Image& image, const Part& part = kAttiny85);
  ~Core();
  Core(const Core&) = delete;
  Core& operator=(const Core&) = delete;

  /// Runs one instruction, or sleeps, but not past `cycle_limit`. In power-down no cycles pass.
  void step(uint64_t cycle_limit);

  /// The same, but it runs on for as long as nothing happens that the outside could see: a change
  /// to the port, the clock or the sleep mode, or a stack deeper than `stack_bytes`.
  void run(uint64_t cycle_limit, int stack_bytes);

  /// Ends that run after the present instruction.
  void pause();

  /// Sets the levels that the outside world gives to the inputs, and the pins that it holds there
  /// even against an output.
  void set_inputs(Pins levels, Pins forced = 0);

  Drive drive() const;

  /// Gives these pins to a peripheral, whose levels they have while they are outputs.
  void override_pins(Pins pins, Pins levels);

  /// Sets or clears an interrupt's flag, as its peripheral would.
  void set_flag(int vector, bool set);

  /// Calls back whenever libsimavr sets that flag.
  void on_flag(int vector, std::function<void()> call);

  /// Goes on from this byte address, as a bootloader's fuse or a fault would make it.
  void jump(uint32_t address);

  /// The program as it is now, which a bootloader may have changed.
  Bytes flash() const;

  /// Takes over a register from libsimavr.
  void on_write(uint16_t address, std::function<void(uint8_t)> write);
  void on_read(uint16_t address, std::function<uint8_t()> read);

  /// What writes a register now, for one who takes it over and passes some of it on.
  std::function<void(uint8_t)> writer_of(uint16_t address);

  /// Asks for the voltage on the pin being converted, as each conversion starts.
  void connect_adc(std::function<int(int pin)> millivolts);
  void set_supply(int millivolts, int bandgap_mv);

  void stall(int cycles);

  /// Writes a register as an instruction would.
  void write(uint16_t address, uint8_t value);

  const Part& part() const { return part_; }
  State state() const { return state_; }
  uint8_t* data() const { return data_; }
  uint64_t cycle() const;
  uint32_t pc() const;
  bool interrupts_enabled() const;

  /// Whether it is in a power-down that has switched the brown-out detector off.
  bool detector_off() const { return detector_off_; }

  /// The cycles that the last step() spent asleep.
  uint64_t slept() const { return slept_; }

 private:
  void correct_ports();
  void correct_interrupt_flags();
  void correct_interrupt_entry();
  void correct_adc_flag();
  void correct_watchdog_period();
  void add_detector_switch();
  void write_port(size_t port, uint16_t address, uint8_t value);
  void signal_pins(size_t port);
  void advance(uint64_t cycle_limit);
  void finish_sleep(uint64_t cycle_limit);
  void wake();
  void wake_for_interrupt();

  const Part& part_;
  avr_t* avr_;
  uint8_t* data_;
  State state_ = State::kRunning;
  uint64_t slept_ = 0;
  uint64_t sleep_began_ = 0;
  uint64_t next_timer_ = 0;
  uint64_t alarm_cycle_ = 0;
  uint64_t bods_unlocked_until_ = 0;
  uint64_t bods_set_until_ = 0;
  bool detector_off_ = false;
  int stack_bytes_ = 0;
  int supply_mv_ = 0;
  int bandgap_mv_ = 0;
  std::optional<Pins> inputs_;
  Pins forced_ = 0;
  Pins overridden_ = 0;
  Pins override_levels_ = 0;
  bool pins_overridden_ = false;         ///< During this step.
  std::vector<avr_irq_t*> pin_signals_;  ///< The first of each port's.
  std::list<std::function<void()>> flag_watchers_;
  std::list<std::function<void(uint8_t)>> writers_;
  std::list<std::function<uint8_t()>> readers_;
  std::function<int(int)> millivolts_;
};

// Inline, because it is asked after every run, and most runs are a few instructions.
inline Drive Core::drive() const {
  Pins outputs = 0;
  Pins port = 0;
  int shift = 0;
  for (const uint16_t address : part_.pin_registers) {
    outputs |= Pins{data_[address + reg::kDdrAfterPin]} << shift;
    port |= Pins{data_[address + reg::kPortAfterPin]} << shift;
    shift += 8;
  }
  const Pins levels = (port & ~overridden_) | override_levels_;
  const bool pull_ups = (data_[reg::kMcucr] & part_.pull_up_disable) == 0;
  return {outputs & levels, outputs & ~levels, pull_ups ? port & ~outputs : 0};
}

}  // namespace sim
