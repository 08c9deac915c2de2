#include "sim/chip/chip.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/files.hpp"
#include "sim/chip/registers.hpp"

namespace sim {
namespace {

constexpr int kRegisterFileBytes = 32;

constexpr int kLeastWritingMv = 1800;
constexpr int kPowerOnResetMv = 1300;
constexpr int kBrownOutHysteresisMv = 50;

}  // namespace

Chip::Chip(Image image, const ChipOptions& options)
    : eeprom(options.part->eeprom_bytes),
      image_(std::move(image)),
      options_(options),
      noise_(options.noise_seed) {
  power_on();
  set_supply(options.supply_mv);
}

void Chip::power_on() {
  if (powered_) return;
  powered_ = true;
  forget_ram();
  boots_at_ = now() + kStartUpTime;
}

void Chip::forget_ram() {
  ram_.resize(part().ram_end + 1);
  std::ranges::generate(ram_, [this] { return static_cast<uint8_t>(noise_()); });
  reset_causes_ = reg::kPorf;
}

void Chip::power_off(std::optional<uint8_t> spoiled) {
  eeprom.lose_power(now(), spoiled);
  stop(0);
  powered_ = false;
}

void Chip::set_supply(int millivolts) {
  options_.supply_mv = millivolts;
  if (millivolts < kLeastWritingMv) eeprom.lose_power(now(), noise_());
  const int level = (brown_out_detector_on() ? options_.brown_out_mv : kPowerOnResetMv) +
                    (browned_out_ ? kBrownOutHysteresisMv : 0);
  if (browned_out_ != (millivolts < level)) {
    browned_out_ = !browned_out_;
    stop(reg::kBorf);
  }
  if (millivolts < kPowerOnResetMv) forget_ram();
  if (core_) core_->set_supply(millivolts, options_.bandgap_mv);
}

void Chip::hold_reset(bool held) {
  if (held == reset_held_) return;
  reset_held_ = held;
  stop(reg::kExtrf);
}

void Chip::stop(uint8_t cause) {
  if (core_) {
    epoch_ = now();
    std::copy_n(core_->data(), ram_.size(), ram_.begin());
    reset_causes_ = ram_[reg::kMcusr];
    if (options_.boot_address != 0) image_.flash = core_->flash();
    core_.reset();
  }
  reset_causes_ |= cause;
  boots_at_ = now() + kStartUpTime;
  update_drive(0);
}

// A new core each time, because libsimavr's own reset leaves timers running and pins unread.
void Chip::boot() {
  core_ = std::make_unique<Core>(image_, part());
  core_->jump(options_.boot_address);
  coverage_ = Coverage(image_.flash);
  uint8_t* data = core_->data();
  std::copy_n(ram_.begin(), kRegisterFileBytes, data);
  std::copy(ram_.begin() + part().ram_start, ram_.end(), data + part().ram_start);
  data[reg::kMcusr] = reset_causes_;
  if ((reset_causes_ & reg::kWdrf) != 0) core_->write(part().wdtcr, reg::kWde);

  epoch_cycle_ = 0;
  divider_unlocked_until_ = 0;
  last_unmasked_cycle_.reset();
  interrupts_.clear();
  static_data_end_ = part().ram_start + static_cast<int>(image_.static_ram_bytes);
  checked_spl_ = data[reg::kSpl];
  set_clock_divider(options_.divide_by_8 ? 8 : 1);
  core_->on_write(part().clkpr, [this](uint8_t value) {
    if (value == reg::kClkpce) {
      divider_unlocked_until_ = core_->cycle() + 5;
    } else if (core_->cycle() < divider_unlocked_until_) {
      set_clock_divider(1 << (value & 0x0F));
    }
  });
  eeprom.attach(*core_, [this] { return now(); });
  core_->set_supply(options_.supply_mv, options_.bandgap_mv);
  core_->connect_adc([this](int pin) { return millivolts_at(pin); });
  core_->set_inputs(inputs_, forced_);
  if (on_boot) on_boot(*core_);
}

void Chip::set_clock_divider(int divider) {
  epoch_ = now();
  epoch_cycle_ = core_->cycle();
  core_->pause();
  cycle_ns_ = 1e9 / part().hertz * divider / (1 + options_.clock_error);
}

Time Chip::now() const {
  if (!core_) return epoch_;
  const auto cycles = static_cast<double>(core_->cycle() - epoch_cycle_);
  return epoch_ + Time(static_cast<int64_t>(cycles * cycle_ns_));
}

void Chip::set_inputs(Pins levels, Pins forced) {
  inputs_ = levels;
  forced_ = forced;
  if (core_) core_->set_inputs(levels, forced);
}

Time Chip::run_until(Time until, Pins watched) {
  while (now() < until) {
    if (!core_) {
      const bool boots = powered_ && !browned_out_ && !reset_held_ && boots_at_ < until;
      epoch_ = boots ? boots_at_ : until;
      if (boots) boot();
      continue;
    }
    if (core_->state() == Core::State::kCrashed) {
      throw io::Error(fmt::format("the firmware crashed at address {:#06x}", core_->pc()));
    }
    if (core_->state() >= Core::State::kPoweredDown) {  // The clock is stopped.
      epoch_ += until - now();
      break;
    }

    const bool learning = image_.functions.empty() && options_.boot_address == 0;
    const bool stepping = profiling || learning || coverage_.wanted();
    const double rate = cycle_ns_;
    const auto cycles = std::ceil(static_cast<double>((until - now()).count()) / rate);
    const uint64_t limit = core_->cycle() + static_cast<uint64_t>(cycles);
    while (core_->cycle() < limit && core_->state() < Core::State::kPoweredDown &&
           cycle_ns_ == rate) {
      const uint32_t pc = core_->pc();
      const uint64_t cycle = core_->cycle();
      if (stepping) {
        if (core_->state() == Core::State::kRunning) coverage_.note(pc);
        core_->step(limit);
      } else {
        core_->run(limit, usage.stack_bytes);
      }
      if (core_->pc() == 0 && (core_->data()[reg::kMcusr] & reg::kWdrf) != 0) {
        ++usage.watchdog_resets;
        stop(reg::kWdrf);
        return std::min(now(), until);
      }
      const uint64_t awake = core_->cycle() - cycle - core_->slept();
      usage.awake_cycles += awake;
      if (profiling) profile(pc, awake);
      if (learning) learn_static_data(pc);

      // The compiler sets the low byte last, and until then the stack pointer means nothing.
      if (core_->data()[reg::kSpl] != checked_spl_) check_stack();
      if (update_drive(watched)) return std::min(now(), until);
    }
  }
  return until;
}

void Chip::profile(uint32_t pc, uint64_t awake_cycles) {
  const uint64_t cycle = core_->cycle();
  usage.cycles_by_word.resize(part().flash_bytes / 2);
  usage.cycles_by_word[pc % part().flash_bytes / 2] += awake_cycles;
  if (is_vector(pc) || !interrupts_.empty()) time_interrupts(pc, awake_cycles);
  if (core_->interrupts_enabled()) {
    last_unmasked_cycle_ = cycle;
  } else if (last_unmasked_cycle_) {
    usage.longest_masked_cycles =
        std::max(usage.longest_masked_cycles, cycle - *last_unmasked_cycle_);
  }
}

/// With no ELF file to say where static data ends, it reaches to the highest that `sts` has stored.
void Chip::learn_static_data(uint32_t pc) {
  if (pc + 3 >= image_.flash.size()) return;
  const uint8_t* code = &image_.flash[pc];
  const bool sts = (code[1] & 0xFE) == 0x92 && (code[0] & 0x0F) == 0;
  const int address = code[3] << 8 | code[2];
  if (sts && address <= part().ram_end) static_data_end_ = std::max(static_data_end_, address + 1);
}

void Chip::check_stack() {
  checked_spl_ = core_->data()[reg::kSpl];
  const int stack_pointer = core_->data()[reg::kSph] << 8 | checked_spl_;
  usage.stack_bytes = std::max(usage.stack_bytes, part().ram_end - stack_pointer);
  if (stack_pointer + 1 >= static_data_end_) return;
  throw io::Error(fmt::format(
      "the firmware crashed at address {:#06x}: its stack of {} bytes has reached static data",
      core_->pc(), part().ram_end - stack_pointer));
}

void Chip::time_interrupts(uint32_t pc, uint64_t cycles) {
  if (pc != 0 && is_vector(pc))
    interrupts_.push_back({pc / part().vector_bytes, Core::kEntryCycles});
  if (interrupts_.empty()) return;
  Interrupt& current = interrupts_.back();
  current.cycles += cycles - (is_vector(core_->pc()) ? Core::kEntryCycles : 0);

  const bool reti =
      pc + 1 < image_.flash.size() && image_.flash[pc] == 0x18 && image_.flash[pc + 1] == 0x95;
  if (!reti) return;
  uint64_t& longest = usage.longest_interrupt_cycles[current.vector];
  longest = std::max(longest, current.cycles);
  interrupts_.pop_back();
}

bool Chip::update_drive(Pins watched) {
  const Drive drive = core_ ? core_->drive() : Drive{};
  if (drive == drive_) return false;
  const Pins changed =
      (drive.high ^ drive_.high) | (drive.low ^ drive_.low) | (drive.pulled_up ^ drive_.pulled_up);
  drive_ = drive;
  if (on_drive_change) on_drive_change();
  return (changed & watched) != 0;
}

bool Chip::adc_on() const { return core_ && (core_->data()[part().adcsra] & reg::kAden) != 0; }

bool Chip::watchdog_on() const {
  return core_ && (core_->data()[part().wdtcr] & (reg::kWde | reg::kWdie)) != 0;
}

}  // namespace sim
