// What a kit can be asked. A question names an address, and the answer is the byte there.
#pragma once

#include "protocol/mark.hpp"
#include "protocol/settings/choices.hpp"

namespace protocol {
namespace question {

/// The stored pattern as its import message, and then zeros.
constexpr uint8_t kPatternAt = 0;

constexpr uint8_t kChoicesAt = 232;

/// The sequence number of the pattern's record, once the settings have followed it.
constexpr uint8_t kFollowedAt = kChoicesAt + choices::kChoices;

/// 1 while the choices above have yet to reach the EEPROM.
constexpr uint8_t kUnsavedAt = kFollowedAt + 1;

constexpr uint8_t kMarkAt = kUnsavedAt + 1;
static_assert(kMarkAt + sizeof(Mark) == 256, "every address has a byte");

/// The byte and then its complement, so that a pulse misread, or a second board's answer, shows.
constexpr uint16_t answer_for(uint8_t byte) {
  return static_cast<uint16_t>(byte << 8 | static_cast<uint8_t>(~byte));
}

}  // namespace question
}  // namespace protocol
