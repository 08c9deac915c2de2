#pragma once

#include "portable/sign/text.hpp"
#include "protocol/marquee/frame.hpp"

namespace firmware {
namespace marquee {

using protocol::marquee::kMessages;
using protocol::marquee::kMostSymbols;

/// As it is in a frame's payload, after one other byte.
struct Message {
  uint8_t length;
  uint8_t bits[portable::sign::packed_size(kMostSymbols)];

  portable::sign::Text text() const { return {bits, length}; }
  uint16_t packed_size() const { return portable::sign::packed_size(length); }
};
static_assert(1 + sizeof(Message) == protocol::marquee::kMostPayload, "a frame holds a message");

/// What a new sign has under this number, from 0.
void make_built_in(uint8_t number, Message& message);

}  // namespace marquee
}  // namespace firmware
