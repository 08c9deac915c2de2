#include "sim/boards/bus_circuit.hpp"

#include <algorithm>

namespace sim {
namespace {

using namespace std::chrono_literals;

/// With typical parts. More need repeaters, and a wire without resistance stands in for those.
constexpr size_t kMostPixels = 32;
constexpr size_t kMostColumns = 96;

std::vector<BoardOptions> nodes(NodeKind kind, const std::vector<double>& clock_errors,
                                std::string_view drives, const ChipOptions& chips) {
  std::vector<BoardOptions> boards(clock_errors.size());
  for (size_t i = 0; i < boards.size(); ++i) {
    boards[i].chip = chips;
    boards[i].chip.clock_error = clock_errors[i];
    boards[i].chip.noise_seed = static_cast<uint32_t>(i + 1);
    if (kind == NodeKind::kPixel) boards[i].switch_mask = 1 << 3;
    if (kind == NodeKind::kColumn) boards[i].wiring = Wiring::parse(drives);
  }
  return boards;
}

}  // namespace

BusCircuit::BusCircuit(const Image& image, NodeKind kind, const std::vector<double>& clock_errors,
                       int baud, const std::vector<Bytes>& eeproms, std::string_view column_drives,
                       const ChipOptions& chips)
    : Circuit(image, nodes(kind, clock_errors, column_drives, chips)), kind_(kind), baud_(baud) {
  cabling.add_diode_and_pull_up();
  if (size() > (kind == NodeKind::kPixel ? kMostPixels : kMostColumns)) {
    cabling.switch_ohms = cabling.sender_ohms = 0.01;
  }
  for (size_t i = 0; i < eeproms.size(); ++i) board(i).chip.eeprom.bytes = eeproms[i];
  run_for(75ms);
  slice = from_seconds(2.0 / baud);  // A BREAK that is seen this much late is still a BREAK.
  on_line_change = [this] { receiver_.note({now(), line()}); };
  for (size_t i = 0; i < size(); ++i) meters_.emplace_back(board(i));
}

void BusCircuit::send_frame(std::span<const uint8_t> bytes) {
  const Time bit = from_seconds(1.0 / baud_);
  play(Waveform().hold(false, 13 * bit).rest(2 * bit).append(serial_waveform(bytes, baud_)));
}

Bytes BusCircuit::take_received() { return receiver_.take(now(), baud_); }

Panel BusCircuit::look(int row_length) {
  const auto count = static_cast<int>(size());
  const bool columns = kind_ == NodeKind::kColumn;
  Panel panel{.width = columns ? count : row_length,
              .height = columns ? kLeds : (count + row_length - 1) / row_length,
              .coloured = !columns};
  panel.lights.resize(static_cast<size_t>(panel.width) * panel.height);
  for (int i = 0; i < count; ++i) {
    const Duties duties = meters_[i].read();
    if (!columns) panel.lights[i] = {duties[0], duties[2], duties[6]};
    for (int led = 0; led < kLeds && columns; ++led)
      panel.lights[led * count + i].green = duties[led];
  }
  return panel;
}

std::vector<double> spread_clock_errors(size_t count) {
  std::vector<double> errors(count);
  for (size_t i = 0; i < count; ++i) {
    errors[i] = (i % 2 == 0 ? -0.1 : 0.1) *
                (1 - static_cast<double>(i - i % 2) / static_cast<double>(count));
  }
  return errors;
}

}  // namespace sim
