#include "sim/parts/mcp3302.hpp"

#include <algorithm>

namespace sim {
namespace {

using namespace std::chrono_literals;

constexpr int kCommandClocks = 5;
constexpr int kNullClock = 6;  ///< Its fall ends the sampling, and puts out the null bit.
constexpr int kResultBits = 13;
constexpr double kSlowestHertz = 105e3;

}  // namespace

void Mcp3302::drive(Time now, bool selected, bool clock, bool data) {
  if (data != data_) data_changed_ = now;
  if (selected != selected_) {
    if (selected) require_at_least(475ns, select_changed_, now, "MCP3302", "time unselected");
    select_changed_ = now;
    clocks_ = command_ = 0;
    output_ = true;
  }
  if (selected && clock != clock_) {
    require_at_least(250ns, clock_changed_, now, "MCP3302", "clock pulse");
    clock_changed_ = now;
    if (clock) {
      require_at_least(100ns, select_changed_, now, "MCP3302", "select set-up");
      require_at_least(50ns, data_changed_, now, "MCP3302", "data set-up");
      rise(data);
    } else {
      fall(now);
    }
  }
  selected_ = selected;
  clock_ = clock;
  data_ = data;
}

void Mcp3302::rise(bool data) {
  if (clocks_ == 0 && !data) return;
  if (++clocks_ <= kCommandClocks) command_ = command_ << 1 | static_cast<int>(data);
}

void Mcp3302::fall(Time now) {
  if (clocks_ < kNullClock) return;
  if (clocks_ == kNullClock) {
    result_ = convert();
    sampled_ = now;
  }
  const int bit = kNullClock + kResultBits - clocks_;
  output_ = bit >= 0 && bit < kResultBits && (result_ >> bit & 1) != 0;
  if (bit == 0 && to_seconds(now - sampled_) > kResultBits / kSlowestHertz) {
    io::fail("at {:.6f} s the MCP3302 was clocked so slowly that its sample drooped",
             to_seconds(now));
  }
}

int Mcp3302::convert() const {
  constexpr double kReferenceVolts = 2.55;
  const bool single_ended = (command_ & 8) != 0;
  const int channel = command_ & 3;
  const double input = volts[channel] - (single_ended ? 0 : volts[channel ^ 1]);
  return std::clamp(static_cast<int>(std::floor(4096 * input / kReferenceVolts)), -4096, 4095);
}

}  // namespace sim
