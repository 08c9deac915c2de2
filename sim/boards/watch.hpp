#pragma once

#include "sim/boards/panel.hpp"
#include "sim/boards/probes.hpp"
#include "sim/chip/chip.hpp"
#include "sim/parts/ds1337.hpp"
#include "sim/parts/hdsp.hpp"

namespace sim {

struct WatchOptions {
  double clock_error = 0;
  HdspOptions display{};
  uint32_t noise_seed = 1;
};

/// The HDSP-2000 wristwatch, from the ATtiny85's pins. It starts as its cell is connected.
class Watch {
 public:
  enum Button : unsigned { kSw1 = 1, kSw2 = 2 };
  static constexpr std::array kSignals{"select", "clock", "data", "scl", "sda", "sw1", "sw2"};

  explicit Watch(const Image& image, const WatchOptions& options = {});
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;

  void run_until(Time until);
  Time now() const { return chip.now(); }

  /// These are down, and the other is up.
  void hold(unsigned buttons);

  Panel panel() const;

  Chip chip;
  Hdsp display;
  Ds1337 rtc;
  double cell_volts = 4.0;
  Probes probes;

 private:
  void settle();
  int sense_millivolts() const;

  unsigned buttons_ = 0;
};

}  // namespace sim
