#pragma once

#include <stdint.h>

namespace protocol {

constexpr uint8_t kMaxFrames = 128;

/// An import message is a frame count, a delay in ms, and a byte for each frame (bit 0 is LED 1).
constexpr uint8_t kCountOffset = 0;
constexpr uint8_t kDelayOffset = 1;
constexpr uint8_t kFramesOffset = 2;
constexpr uint8_t kMaxMessageBytes = kFramesOffset + kMaxFrames;

/// The least idle time between two repeats of the message.
constexpr uint8_t kMessageGapMs = 50;

}  // namespace protocol
