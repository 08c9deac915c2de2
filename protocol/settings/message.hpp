// New settings, sent a byte to a packet:
//
//     boards | a value for each choice ... | CRC-16 of all before it, high byte first
#pragma once

#include "protocol/command/command.hpp"
#include "protocol/crc.hpp"
#include "protocol/settings/choices.hpp"

namespace protocol {

class SettingsMessage {
 public:
  static constexpr uint8_t kPackets = 1 + choices::kChoices + 2;

  /// The value that leaves a choice as it is.
  static constexpr uint8_t kKeep = 0xFF;

  /// Takes a packet of CommandId::kSettings. True when that makes a whole message.
  bool feed(Command command) {
    if (command.operand1() != 0) {
      size_ = 0;
      crc_ = kCrcStart;
    }
    if (size_ == kPackets) return false;
    bytes_[size_] = command.operand2();
    crc_ = add_to_crc(crc_, command.operand2());
    return ++size_ == kPackets && crc_ == 0;
  }

  /// A bit for each position in the chain that it is meant for.
  uint8_t boards() const { return bytes_[0]; }

  /// One for each choice.
  const uint8_t* values() const { return bytes_ + 1; }

  /// Gives `send` each packet of the message.
  template <typename Sender>
  static void encode(uint8_t boards, const uint8_t* values, Sender send) {
    send(Command(CommandId::kSettings, 1, boards));
    uint16_t crc = add_to_crc(kCrcStart, boards);
    for (uint8_t choice = 0; choice != choices::kChoices; ++choice) {
      send(Command(CommandId::kSettings, 0, values[choice]));
      crc = add_to_crc(crc, values[choice]);
    }
    send(Command(CommandId::kSettings, 0, static_cast<uint8_t>(crc >> 8)));
    send(Command(CommandId::kSettings, 0, static_cast<uint8_t>(crc)));
  }

 private:
  uint8_t size_ = 0;
  uint16_t crc_ = 0;
  uint8_t bytes_[kPackets] = {};
};

}  // namespace protocol
