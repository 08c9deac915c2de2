#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <random>

#include "sim/chip/core.hpp"
#include "sim/chip/eeprom.hpp"
#include "sim/chip/registers.hpp"
#include "sim/time.hpp"

namespace sim {

struct ChipOptions {
  double clock_error = 0;    ///< +0.1 is an oscillator that runs 10 % fast.
  bool divide_by_8 = false;  ///< The CKDIV8 fuse, as the chip leaves the factory.
  int supply_mv = 3000;
  uint32_t noise_seed = 1;  ///< For what RAM holds at power-up.

  // These are typical. The datasheet allows what is given beside each.
  double pull_up_ohms = 35'000;  ///< 20 to 50 kilohms.
  double output_ohms = 40;       ///< Up to 100.
  int bandgap_mv = 1100;         ///< 1,000 to 1,200.
  int brown_out_mv = 1800;       ///< 1,700 to 2,000.
};

/// What port B does to its pins, a bit for each.
struct Drive {
  uint8_t high = 0;
  uint8_t low = 0;
  uint8_t pulled_up = 0;
  bool operator==(const Drive&) const = default;
};

constexpr size_t kVectors = reg::kVectors.size();

/// Measurements since the chip was made. Assign `{}` to start afresh.
struct Usage {
  uint64_t awake_cycles = 0;
  int stack_bytes = 0;
  int watchdog_resets = 0;

  // Only while profiling.
  uint64_t longest_masked_cycles = 0;                         ///< Not counting start-up.
  std::array<uint64_t, kVectors> longest_interrupt_cycles{};  ///< Less any nested in it.
  std::vector<uint64_t> cycles_by_word = std::vector<uint64_t>(kFlashBytes / 2);
};

/// An ATtiny85 in true time: its oscillator, power, reset pin and EEPROM. It starts powered.
class Chip {
 public:
  /// From the release of reset to the first instruction, with the fuses that we set.
  static constexpr Time kStartUpTime = std::chrono::milliseconds(64);

  Chip(Image image, const ChipOptions& options);

  /// Runs to `until`, or until the drive of a pin in `watched` changes. Returns the time reached.
  /// Throws if the firmware crashes, or its stack reaches static data.
  Time run_until(Time until, uint8_t watched = 0);

  void set_inputs(uint8_t levels, uint8_t forced = 0);
  void hold_reset(bool held);
  void power_on();

  /// Takes effect at the next reset.
  void reflash(Image image) { image_ = std::move(image); }

  /// Below the brown-out level the chip is held in reset, and lower still it forgets its RAM. Below
  /// 1.8 V, a byte of EEPROM that is being written is left as noise.
  void set_supply(int millivolts);

  /// If a byte of EEPROM is being written, `spoiled` is what it is left holding.
  void power_off(std::optional<uint8_t> spoiled = {});

  Time now() const;
  Drive drive() const { return drive_; }
  bool brown_out_detector_on() const { return !core_ || !core_->detector_off(); }
  bool powered_down() const { return core_ && core_->state() == Core::State::kPoweredDown; }
  bool adc_on() const;
  bool watchdog_on() const;
  const Image& image() const { return image_; }
  const ChipOptions& options() const { return options_; }

  Eeprom eeprom;
  Usage usage;
  bool profiling = false;  ///< Looks at every instruction, which halves the speed.
  std::function<void()> on_drive_change;
  std::function<int(int pin)> millivolts_at = [](int) { return 0; };

 private:
  void forget_ram();
  void boot();
  void stop(uint8_t cause);
  void set_clock_divider(int divider);
  void profile(uint32_t pc, uint64_t awake_cycles);
  void learn_static_data(uint32_t pc);
  void check_stack();
  void time_interrupts(uint32_t pc, uint64_t cycles);
  bool update_drive(uint8_t watched);

  Image image_;
  ChipOptions options_;
  std::mt19937 noise_;
  std::unique_ptr<Core> core_;  ///< Null while the chip is off, in reset or starting up.
  Bytes ram_;
  uint8_t reset_causes_ = 0;
  uint8_t inputs_ = 0;
  uint8_t forced_ = 0;
  bool powered_ = false;
  bool browned_out_ = false;
  bool reset_held_ = false;
  Time boots_at_{};
  Drive drive_;

  // Time is `epoch_` at `epoch_cycle_`, and goes on from there at the clock's rate.
  Time epoch_{};
  uint64_t epoch_cycle_ = 0;
  double cycle_ns_ = 0;
  uint64_t divider_unlocked_until_ = 0;
  std::optional<uint64_t> last_unmasked_cycle_;
  int static_data_end_ = 0;
  uint8_t checked_spl_ = 0;

  struct Interrupt {
    size_t vector;
    uint64_t cycles;
  };
  std::vector<Interrupt> interrupts_;
};

}  // namespace sim
