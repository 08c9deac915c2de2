#include "protocol/bus/frame.hpp"

#include "protocol/crc.hpp"

namespace protocol {
namespace bus {
namespace {

/// Any two sizes differ in three bits of size and check, so two flips cannot move the CRC.
uint8_t check_of(uint8_t size) { return size ^ static_cast<uint8_t>(size << 1 | size >> 7); }

}  // namespace

uint32_t Frame::address() const {
  uint32_t value = 0;
  for (uint8_t i = 1; i < size; ++i) value = value << 8 | bytes[i];
  return value;
}

Frame& Frame::begin(Op op) {
  size = 0;
  return add_byte(static_cast<uint8_t>(op));
}

Frame& Frame::add_byte(uint8_t value) {
  bytes[size++] = value;
  return *this;
}

Frame& Frame::add_address(uint32_t value, uint8_t address_bytes) {
  while (address_bytes-- != 0) add_byte(static_cast<uint8_t>(value >> 8 * address_bytes));
  return *this;
}

uint8_t encode(const Frame& frame, uint8_t* wire) {
  *wire++ = kSync;
  *wire++ = frame.size;
  *wire++ = check_of(frame.size);
  uint16_t crc = kCrcStart;
  for (uint8_t i = 0; i != frame.size; ++i) crc = add_to_crc(crc, *wire++ = frame.bytes[i]);
  *wire++ = static_cast<uint8_t>(crc >> 8);
  *wire = static_cast<uint8_t>(crc);
  return frame.size + kFramingBytes;
}

FrameReader::Result FrameReader::feed(uint8_t byte) {
  const uint8_t place = taken_++;
  if (place == 0) {
    frame_.size = byte;
    crc_ = kCrcStart;
    return byte != 0 && byte <= kMaxFrameBytes ? Result::kMore : Result::kBroken;
  }
  if (place == 1) return byte == check_of(frame_.size) ? Result::kMore : Result::kBroken;

  const uint8_t index = place - 2;
  if (index < frame_.size) frame_.bytes[index] = byte;
  crc_ = add_to_crc(crc_, byte);
  if (index <= frame_.size) return Result::kMore;
  return crc_ == 0 ? Result::kWhole : Result::kBroken;
}

}  // namespace bus
}  // namespace protocol
