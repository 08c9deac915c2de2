#pragma once

#include <cstdint>
#include <functional>
#include <list>
#include <memory>

#include "sim/image/image.hpp"

struct avr_t;

namespace sim {

/// A libsimavr ATtiny85 from one reset to the next, corrected where version 1.6 differs from the
/// datasheet in ways that could hide a fault or invent one. It counts cycles, not time.
class Core {
 public:
  enum class State { kRunning, kIdle, kPoweredDown, kHalted, kCrashed };

  static constexpr int kEntryCycles = 4;

  explicit Core(const Image& image);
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

  /// Sets the levels that the outside world gives to port B's inputs, and the pins that it holds
  /// there even against an output.
  void set_inputs(uint8_t levels, uint8_t forced = 0);

  /// Takes over a register from libsimavr.
  void on_write(uint16_t address, std::function<void(uint8_t)> write);
  void on_read(uint16_t address, std::function<uint8_t()> read);

  /// Asks for the voltage on the pin being converted, as each conversion starts.
  void connect_adc(std::function<int(int pin)> millivolts);
  void set_supply(int millivolts, int bandgap_mv);

  void stall(int cycles);

  /// Writes a register as an instruction would.
  void write(uint16_t address, uint8_t value);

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
  void correct_interrupt_flags();
  void correct_interrupt_entry();
  void correct_adc_flag();
  void add_detector_switch();
  void pause_on_change(uint16_t address);
  void advance(uint64_t cycle_limit);
  void finish_sleep(uint64_t cycle_limit);
  void wake();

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
  int inputs_ = -1;
  uint8_t forced_ = 0;
  std::list<std::function<void(uint8_t)>> writers_;
  std::list<std::function<uint8_t()>> readers_;
  std::function<int(int)> millivolts_;
};

}  // namespace sim
