#include "sim/parts/uart_receiver.hpp"

namespace sim {

std::vector<uint8_t> UartReceiver::take(Time now, double baud) {
  const Time bit = from_seconds(1.0 / baud);
  std::vector<uint8_t> bytes;
  auto edge = edges_.begin();
  for (; edge != edges_.end(); ++edge) {
    if (edge->high) continue;
    const Time start = edge->at;
    if (start + 10 * bit > now) break;
    int levels = 0;
    for (int index = 0; index <= 9; ++index) {
      while (edge + 1 != edges_.end() && edge[1].at <= start + index * bit + bit / 2) ++edge;
      levels |= (edge->high ? 1 : 0) << index;
    }
    bytes.push_back(levels >> 1 & 0xFF);
    framing_errors += edge->high ? 0 : 1;
  }
  edges_.erase(edges_.begin(), edge);
  return bytes;
}

}  // namespace sim
