#include "sim/chip/compare_output.hpp"

namespace sim {
namespace {

constexpr uint16_t kTccr1a = 0x80;
constexpr uint16_t kTccr1c = 0x82;
constexpr uint8_t kWaveformBits = 0x03;
constexpr uint8_t kFoc1b = 0x40;
constexpr int kTimer1CompareB = 12;

enum Action { kDisconnected, kToggle, kClear, kSet };

}  // namespace

void CompareOutput::attach(Core& core) {
  *this = {};
  core.on_write(kTccr1a, [this, &core, original = core.writer_of(kTccr1a)](uint8_t value) {
    if ((value & kWaveformBits) != core.data()[kTccr1a]) original(value & kWaveformBits);
    action_ = value >> 4 & 3;
    drive(core);
  });
  core.on_write(kTccr1c, [this, &core](uint8_t value) {
    if ((value & kFoc1b) != 0) act(core);
  });
  core.on_flag(kTimer1CompareB, [this, &core] { act(core); });
}

void CompareOutput::act(Core& core) {
  if (action_ == kDisconnected) return;
  high_ = action_ == kToggle ? !high_ : action_ == kSet;
  drive(core);
}

void CompareOutput::drive(Core& core) const {
  constexpr Pins kOc1b = pin('B', 2);
  core.override_pins(action_ == kDisconnected ? 0 : kOc1b, high_ ? kOc1b : 0);
}

}  // namespace sim
