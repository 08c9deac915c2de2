#pragma once

#include <array>
#include <functional>

#include "sim/boards/wiring.hpp"
#include "sim/chip/chip.hpp"
#include "sim/parts/source.hpp"

namespace sim {

struct BoardOptions {
  ChipOptions chip{};
  Wiring wiring = Wiring::parse(kAssumedDrives);
  bool button_resets = true;  ///< False if the reset pin is fused to be an input.
  uint8_t switch_mask = 0;    ///< The pin that, pulled low, cuts the line to the boards after this.
};

/// The share of the time for which each LED was driven. A pair's scan allows 0.5 at most.
using Duties = std::array<double, kLeds>;

/// One kit. It works out the light from the chip's pins, and knows nothing of the firmware.
class Board {
 public:
  Board(const Image& image, const BoardOptions& options);
  Board(const Board&) = delete;
  Board& operator=(const Board&) = delete;

  /// The LEDs being driven at this instant. Bit 0 is LED 1.
  uint8_t driven() const { return driven_; }

  /// The LEDs that a pull-up makes glow faintly at this instant.
  uint8_t glowing() const { return glowing_; }

  /// How long each LED has been driven since the board was made.
  std::array<Time, kLeds> driven_time() const;

  double supply_volts() const { return chip.options().supply_mv / 1000.0; }

  /// What its data pin does to the line, and the level that it reads there.
  Source data_output() const;
  void set_line(bool high);

  void set_button(bool pressed);
  uint8_t data_mask() const { return 1 << wiring_.data_pin; }

  uint8_t switch_mask() const { return switch_mask_; }
  bool switch_open() const { return (chip.drive().low & switch_mask_) != 0; }

  Chip chip;

  /// Called after every change to the pins.
  std::function<void()> on_change;

 private:
  void follow_pins();
  void update_inputs();

  Wiring wiring_;
  bool button_resets_;
  uint8_t switch_mask_;
  bool pressed_ = false;
  bool line_ = true;
  uint8_t driven_ = 0;
  uint8_t glowing_ = 0;
  Time changed_at_{};
  std::array<Time, kLeds> driven_time_{};
};

/// Measures a board's light between one reading and the next.
class LightMeter {
 public:
  explicit LightMeter(const Board& board);
  Duties read();

 private:
  const Board* board_;
  Time read_at_;
  std::array<Time, kLeds> driven_time_;
};

}  // namespace sim
