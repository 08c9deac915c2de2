#pragma once

#include <stdint.h>

#include "protocol/import/pattern.hpp"

namespace protocol {

/// Turns a pattern into the bytes of its import message. The frames stay with the caller.
class ImportEncoder {
 public:
  constexpr ImportEncoder(const uint8_t* frames, uint8_t count, uint8_t delay_ms)
      : frames_(frames), count_(count), delay_ms_(delay_ms) {}

  constexpr uint8_t size() const { return static_cast<uint8_t>(kFramesOffset + count_); }

  constexpr uint8_t operator[](uint8_t index) const {
    return index == kCountOffset   ? count_
           : index == kDelayOffset ? delay_ms_
                                   : frames_[index - kFramesOffset];
  }

 private:
  const uint8_t* frames_;
  uint8_t count_;
  uint8_t delay_ms_;
};

constexpr uint8_t kSerialBits = 10;

/// The line's level during each bit of an 8n1 byte, with the start bit as bit 0.
constexpr uint16_t serial_levels(uint8_t byte) { return static_cast<uint16_t>(0x200 | byte << 1); }

}  // namespace protocol
