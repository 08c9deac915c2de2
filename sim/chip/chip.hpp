#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <random>

#include "sim/chip/core.hpp"
#include "sim/chip/coverage.hpp"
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

  const Part* part = &kAttiny85;
  uint32_t boot_address = 0;  ///< Where a reset goes, if the fuses send it to a bootloader.
};

/// Measurements since the chip was made. Assign `{}` to start afresh.
struct Usage {
  uint64_t awake_cycles = 0;
  int stack_bytes = 0;
  int watchdog_resets = 0;

  // Only while profiling.
  uint64_t longest_masked_cycles = 0;                             ///< Not counting start-up.
  std::array<uint64_t, kMostVectors> longest_interrupt_cycles{};  ///< Less any nested in it.
  std::vector<uint64_t> cycles_by_word{};
};

/// A chip in true time: its oscillator, power, reset pin and EEPROM. It starts powered.
class Chip {
 public:
  /// From the release of reset to the first instruction, with the fuses that we set.
  static constexpr Time kStartUpTime = std::chrono::milliseconds(64);

  Chip(Image image, const ChipOptions& options);

  /// Runs to `until`, or until the drive of a pin in `watched` changes. Returns the time reached.
  /// Throws if the firmware crashes, or its stack reaches static data.
  Time run_until(Time until, Pins watched = 0);

  void set_inputs(Pins levels, Pins forced = 0);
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
  const Part& part() const { return *options_.part; }

  /// Null while the chip is off, in reset or starting up.
  Core* core() { return core_.get(); }

  /// With what a bootloader had written by the last reset.
  const Image& image() const { return image_; }
  const ChipOptions& options() const { return options_; }

  Eeprom eeprom;
  Usage usage;
  bool profiling = false;              ///< Looks at every instruction, which halves the speed.
  std::function<void(Core&)> on_boot;  ///< For peripherals that are modelled outside the core.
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
  bool is_vector(uint32_t pc) const { return pc < part().vector_bytes * part().vectors.size(); }
  void time_interrupts(uint32_t pc, uint64_t cycles);
  bool update_drive(Pins watched);

  Image image_;
  ChipOptions options_;
  std::mt19937 noise_;
  std::unique_ptr<Core> core_;
  Coverage coverage_;
  Bytes ram_;
  uint8_t reset_causes_ = 0;
  Pins inputs_ = 0;
  Pins forced_ = 0;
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
