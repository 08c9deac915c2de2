#pragma once

#include <span>

#include "sim/boards/circuit.hpp"
#include "sim/boards/panel.hpp"
#include "sim/parts/uart_receiver.hpp"

namespace sim {

enum class NodeKind { kPixel, kColumn };

/// Real bus nodes in a circuit, and the master's UART at the upstream end, wired as the manual
/// draws it.
class BusCircuit : public Circuit {
 public:
  /// A node for each clock error. They have booted by the time this returns.
  BusCircuit(const Image& image, NodeKind kind, const std::vector<double>& clock_errors, int baud,
             const std::vector<Bytes>& eeproms = {},
             std::string_view column_drives = kAssumedDrives, const ChipOptions& chips = {});
  BusCircuit(const BusCircuit&) = delete;
  BusCircuit& operator=(const BusCircuit&) = delete;

  /// Runs until a BREAK and these bytes have gone.
  void send_frame(std::span<const uint8_t> bytes);

  /// What the master's UART has received since last time, its own bytes included.
  Bytes take_received();

  /// The light since last time, with pixels in rows of this length.
  Panel look(int row_length);

 private:
  NodeKind kind_;
  int baud_;
  UartReceiver receiver_;
  std::vector<LightMeter> meters_;
};

/// That many, from -10 % to +10 %, with neighbours far apart.
std::vector<double> spread_clock_errors(size_t count);

}  // namespace sim
