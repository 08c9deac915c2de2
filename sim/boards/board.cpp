#include "sim/boards/board.hpp"

#include <utility>

namespace sim {

Board::Board(const Image& image, const BoardOptions& options)
    : chip(image, options.chip),
      wiring_(options.wiring),
      button_resets_(options.button_resets),
      switch_mask_(options.switch_mask) {
  chip.on_drive_change = [this] { follow_pins(); };
}

void Board::follow_pins() {
  driven_time_ = driven_time();
  changed_at_ = chip.now();

  const Drive drive = chip.drive();
  driven_ = glowing_ = 0;
  for (int i = 0; i < kLeds; ++i) {
    const auto [pin, lights_when_high] = wiring_.leds[i];
    driven_ |= ((lights_when_high ? drive.high : drive.low) >> pin & 1) << i;
    if (lights_when_high) glowing_ |= (drive.pulled_up >> pin & 1) << i;
  }
  update_inputs();
  if (on_change) on_change();
}

std::array<Time, kLeds> Board::driven_time() const {
  auto totals = driven_time_;
  const Time since_change = chip.now() - changed_at_;
  for (int i = 0; i < kLeds; ++i) {
    if ((driven_ >> i & 1) != 0) totals[i] += since_change;
  }
  return totals;
}

Source Board::data_output() const {
  const Drive drive = chip.drive();
  const ChipOptions& parts = chip.options();
  if ((drive.low & data_mask()) != 0) return Source::behind(parts.output_ohms, 0);
  if ((drive.high & data_mask()) != 0) return Source::behind(parts.output_ohms, supply_volts());
  if ((drive.pulled_up & data_mask()) == 0) return {};
  return Source::behind(parts.pull_up_ohms, supply_volts());
}

void Board::set_line(bool high) {
  line_ = high;
  update_inputs();
}

void Board::set_button(bool pressed) {
  pressed_ = pressed;
  if (button_resets_) chip.hold_reset(pressed);
  update_inputs();
}

void Board::update_inputs() {
  constexpr uint8_t kButton = 1 << 5;
  const uint8_t button = button_resets_ || pressed_ ? 0 : chip.drive().pulled_up & kButton;
  chip.set_inputs(button | (line_ ? data_mask() : 0), data_mask());
}

LightMeter::LightMeter(const Board& board)
    : board_(&board), read_at_(board.chip.now()), driven_time_(board.driven_time()) {}

Duties LightMeter::read() {
  const LightMeter before = std::exchange(*this, LightMeter(*board_));
  Duties duties{};
  if (read_at_ == before.read_at_) return duties;
  for (int i = 0; i < kLeds; ++i) {
    duties[i] = to_seconds(driven_time_[i] - before.driven_time_[i]) /
                to_seconds(read_at_ - before.read_at_);
  }
  return duties;
}

}  // namespace sim
