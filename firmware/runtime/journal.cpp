#include "firmware/runtime/journal.hpp"

#include "hal/api/eeprom.hpp"

namespace firmware {
namespace {

enum Offset : uint8_t { kSequenceAt, kVersionAt, kSizeAt, kPayloadAt };

constexpr uint8_t kNoVersion = 0xFF;
constexpr uint8_t kCrcBytes = 2;
constexpr uint8_t kMostWrites = 3;
constexpr uint16_t kCrcStart = 0xFFFF;

[[gnu::noinline]] uint8_t read_at(Journal::Place slot, uint8_t offset) {
  return hal::eeprom::read(2 * slot + offset);
}

}  // namespace

/// CRC-16/CCITT-FALSE. Data followed by its own CRC comes to zero.
void Journal::add_to_crc(uint8_t byte) {
  auto crc = static_cast<uint16_t>(crc_ ^ byte << 8);
  for (uint8_t bits = 8; bits != 0; --bits) {
    const bool carry = (crc & 0x8000) != 0;
    crc = static_cast<uint16_t>(crc << 1);
    if (carry) crc ^= 0x1021;
  }
  crc_ = crc;
}

[[gnu::noinline]] void Journal::open(Place first, Place last, Place stride) {
  first_ = first;
  last_ = newest_ = last;  // So that the first record goes in the first slot.
  stride_ = stride;
  for (Place slot = first;; slot += stride_) {
    const uint8_t size = read_at(slot, kSizeAt);
    if (size <= static_cast<uint8_t>(2 * stride_ - kOverhead) &&
        read_at(slot, kVersionAt) == kVersion) {
      crc_ = kCrcStart;
      for (offset_ = 0; offset_ != static_cast<uint8_t>(size + kOverhead); ++offset_) {
        add_to_crc(read_at(slot, offset_));
      }
      const uint8_t sequence = read_at(slot, kSequenceAt);
      if (crc_ == 0 && (size_ == 0 || static_cast<int8_t>(sequence - sequence_) > 0)) {
        newest_ = slot;
        sequence_ = sequence;
        size_ = size;
      }
    }
    if (slot == last_) return;
  }
}

uint8_t Journal::read(uint8_t index) const { return read_at(newest_, kPayloadAt + index); }

bool Journal::holds_payload() const {
  if (size_ != payload_size_) return false;
  for (uint8_t i = 0; i != size_; ++i) {
    if (read(i) != payload_[i]) return false;
  }
  return true;
}

/// Whether the slot could pass for the newest while it is half written, if its CRC came right by
/// chance. That takes a first record, an earlier cut that spoiled the sequence number, or a save
/// that was cancelled during its last write.
bool Journal::could_pass_for_newest(Place slot) const {
  return size_ == 0 || static_cast<int8_t>(read_at(slot, kSequenceAt) - sequence_) >= 0;
}

[[gnu::noinline]] bool Journal::step() {
  // Checking a byte that has been written takes no step of its own.
  while (saving() && hal::eeprom::ready()) {
    const uint8_t writes_to_check = writes_;
    if (write_next_byte()) return true;
    if (writes_to_check == 0) break;
  }
  return false;
}

// The order is: the size, the payload, the CRC, the version, and last the sequence number.
inline bool Journal::write_next_byte() {
  const Place slot = newest_ == last_ ? first_ : newest_ + stride_;
  uint8_t offset = offset_ + 1;
  uint8_t byte = kNoVersion;
  if (offset == kVersionAt) {
    if (!could_pass_for_newest(slot)) {
      if (holds_payload()) {
        cancel();
        return true;
      }
      writes_ = kMostWrites;  // Its version may stay.
    }
  } else {
    // Adding the CRC's high byte to it shifts its low byte up, ready for the next step.
    byte = static_cast<uint8_t>(crc_ >> 8);
    const uint8_t index = offset - kPayloadAt;
    if (index < payload_size_) byte = payload_[index];
    if (offset == kSizeAt) byte = payload_size_;
    const uint8_t past_payload = index - payload_size_;
    if (past_payload == kCrcBytes) {
      offset = kVersionAt;
      byte = kVersion;
    } else if (past_payload == kCrcBytes + 1) {
      offset = kSequenceAt;
      byte = sequence_ + 1;
    }
  }

  // A dip in the supply can spoil a write without resetting the chip, so the next step looks again.
  // It gives up in the end, or a worn cell would hold up the ring for ever.
  if (read_at(slot, offset) != byte && ++writes_ <= kMostWrites) {
    hal::eeprom::overwrite(byte);
    return false;
  }
  writes_ = 0;

  if (offset == kSequenceAt) {
    sequence_ = byte;
    newest_ = slot;
    size_ = payload_size_;
    cancel();
    return true;
  }
  if (++offset_ == kVersionAt) {
    crc_ = kCrcStart;
    add_to_crc(sequence_ + 1);
    byte = kVersion;
  }
  add_to_crc(byte);
  return false;
}

}  // namespace firmware
