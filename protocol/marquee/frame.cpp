#include "protocol/marquee/frame.hpp"

#include "protocol/crc.hpp"

namespace protocol {
namespace marquee {

uint16_t Frame::crc_up_to(uint16_t offset) const {
  uint16_t crc = kCrcStart;
  for (uint16_t i = kTagAt; i != offset; ++i) crc = add_to_crc(crc, bytes_[i]);
  return crc;
}

bool Frame::feed(uint8_t byte) {
  if (at_ == 0 && byte != kStart) return false;
  bytes_[at_++] = byte;
  if (at_ < kPayloadAt || (size() <= kMostPayload && at_ != end())) return false;
  restart();
  return size() <= kMostPayload && crc_up_to(end()) == 0;
}

void Frame::seal(uint8_t tag, uint8_t code, uint16_t size) {
  bytes_[0] = kStart;
  bytes_[kTagAt] = tag;
  bytes_[kCodeAt] = code;
  bytes_[kSizeAt] = static_cast<uint8_t>(size);
  bytes_[kSizeAt + 1] = static_cast<uint8_t>(size >> 8);
  const uint16_t crc = crc_up_to(kPayloadAt + size);
  payload()[size] = static_cast<uint8_t>(crc >> 8);
  payload()[size + 1] = static_cast<uint8_t>(crc);
  restart();
}

bool Frame::take(uint8_t& byte) {
  if (at_ == end()) {
    restart();
    return false;
  }
  byte = bytes_[at_++];
  return true;
}

}  // namespace marquee
}  // namespace protocol
