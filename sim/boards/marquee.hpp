#pragma once

#include <memory>

#include "sim/boards/panel.hpp"
#include "sim/boards/probes.hpp"
#include "sim/chip/compare_output.hpp"
#include "sim/chip/usart.hpp"
#include "sim/parts/clock_part.hpp"
#include "sim/parts/led_matrix.hpp"
#include "sim/parts/mcp3302.hpp"
#include "sim/parts/serial_eeprom.hpp"
#include "sim/parts/waveform.hpp"

namespace sim {

struct MarqueeOptions {
  bool ds3231 = false;     ///< In place of the PCF8583.
  Bytes bootloader{};      ///< As its .hex loads, with blank flash before it.
  double clock_error = 0;  ///< +0.01 is a resonator that runs 1 % fast.
};

/// The marquee, from the pins of its Arduino. It starts as its power is switched on.
class Marquee {
 public:
  enum Button : unsigned { kUp = 1, kDown = 2, kSet = 4 };
  static constexpr std::array kSignals{"sdi",     "clk",        "le",         "oe",     "scl",
                                       "sda",     "memory_scl", "memory_sda", "adc_cs", "adc_clk",
                                       "adc_din", "adc_dout",   "ir"};

  explicit Marquee(const Image& image, const MarqueeOptions& options = {});
  Marquee(const Marquee&) = delete;
  Marquee& operator=(const Marquee&) = delete;

  void run_until(Time until);
  Time now() const { return chip.now(); }

  /// These are down, and the others are up.
  void hold(unsigned buttons);

  /// The infrared receiver gives this, after whatever it is still giving.
  void receive(const Waveform& waveform);

  void set_temperatures(double inside, double outside);

  /// The RTC runs on, from its own reserve.
  void power_off();

  Panel panel() const;

  Chip chip;
  Usart serial{chip};
  LedMatrix display;
  std::unique_ptr<ClockPart> rtc;
  SerialEeprom memory;
  Mcp3302 converter;
  std::function<double(Time)> light_volts = [](Time) { return 2.0; };
  double own_light_volts = 2;  ///< What a whole lit row adds to that.
  Probes probes;

 private:
  void take_drive();
  void drive_bus(I2cPart& part, Pins scl, Pins sda, Pins low);
  void give_inputs();
  void probe();

  CompareOutput compare_output_;
  Drive drive_;
  unsigned buttons_ = 0;
  std::deque<Edge> infrared_;
  Time infrared_ends_{};
  bool infrared_high_ = true;
};

}  // namespace sim
