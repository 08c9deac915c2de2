#pragma once

#include <stdint.h>

namespace protocol {

enum class CommandId : uint8_t {
  kAllOff = 0,
  kAllOn = 1,
  kLedOn = 2,
  kLedOff = 3,
  kSetLeds = 4,
  kLevel = 5,
  kBrightness = 6,
  kResume = 7,
  kStyle = 8,
  kShowFrame = 9,
  kPlay = 10,
  kQuestion = 11,
  kSettings = 12,
  kAlarm = 13,
  kChooseBoard = 14,
  kLedLevel = 15,
};

/// Operand 2 of CommandId::kStyle.
enum class Style : uint8_t { kIncandescent, kDirect, kSparkle, kDrift };
constexpr uint8_t kStyleCount = 4;

/// Operand 2 of CommandId::kBrightness is from 1 to this.
constexpr uint8_t kBrightnessSteps = 8;

constexpr uint8_t kMaxBoards = 8;
constexpr uint8_t kCommandBits = 16;

/// A display command: 5 bits of ID, 3 of operand 1 and 8 of operand 2.
class Command {
 public:
  constexpr explicit Command(uint16_t bits = 0) : bits_(bits) {}
  constexpr Command(CommandId id, uint8_t operand1, uint8_t operand2)
      : bits_(static_cast<uint16_t>(static_cast<uint16_t>(id) << 11 | (operand1 & 7U) << 8 |
                                    operand2)) {}

  constexpr uint16_t bits() const { return bits_; }
  constexpr CommandId id() const { return static_cast<CommandId>(high_byte() / 8); }
  constexpr uint8_t operand1() const { return high_byte() & 7; }
  constexpr uint8_t operand2() const { return static_cast<uint8_t>(bits_); }

  /// Both as one number.
  constexpr uint16_t operands() const { return bits_ & kMostOperands; }
  static constexpr uint16_t kMostOperands = 0x7FF;

 private:
  constexpr uint8_t high_byte() const { return static_cast<uint8_t>(bits_ >> 8); }

  uint16_t bits_;
};

}  // namespace protocol
