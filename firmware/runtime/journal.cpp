#include "firmware/runtime/journal.hpp"

#include "hal/api/eeprom.hpp"
#include "protocol/crc.hpp"

namespace firmware {
namespace {

enum Offset : uint8_t { kSequenceAt, kVersionAt, kSizeAt, kPayloadAt };

constexpr uint8_t kNoVersion = 0xFF;
constexpr uint8_t kMostWrites = 3;

[[gnu::noinline]] uint8_t read_at(Journal::Place slot, uint8_t offset) {
  return hal::eeprom::read(2 * slot + offset);
}

}  // namespace

void Journal::add_to_crc(uint8_t byte) { crc_ = protocol::add_to_crc(crc_, byte); }

[[gnu::noinline]] void Journal::open(Place first, Place last, Place stride) {
  first_ = first;
  last_ = newest_ = last;  // So that the first record goes in the first slot.
  stride_ = stride;
  for (Place slot = first;; slot += stride_) {
    const uint8_t size = read_at(slot, kSizeAt);
    if (size <= static_cast<uint8_t>(2 * stride_ - kOverhead) &&
        read_at(slot, kVersionAt) == kVersion) {
      crc_ = protocol::kCrcStart;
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

[[gnu::noinline]] uint8_t Journal::read(uint8_t index) const {
  return index < size_ ? read_at(newest_, kPayloadAt + index) : 0;
}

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
    if (write_next_byte()) {
      cancel();
      return true;
    }
    if (writes_to_check == 0) break;
  }
  return false;
}

inline Journal::Write Journal::next_write() const {
  if (stage_ == Stage::kWithdrawing) return {kVersionAt, kNoVersion};
  if (stage_ == Stage::kVersion) return {kVersionAt, kVersion};
  if (stage_ == Stage::kSequence) return {kSequenceAt, static_cast<uint8_t>(sequence_ + 1)};
  if (offset_ == kSizeAt) return {offset_, payload_size_};
  const uint8_t index = offset_ - kPayloadAt;
  if (index < payload_size_) return {offset_, payload_[index]};

  // Adding the CRC's high byte to it shifts its low byte up, so this serves for both.
  return {offset_, static_cast<uint8_t>(crc_ >> 8)};
}

inline void Journal::advance(uint8_t byte_written) {
  if (stage_ == Stage::kWithdrawing) {
    crc_ = protocol::kCrcStart;
    add_to_crc(sequence_ + 1);
    add_to_crc(kVersion);
    offset_ = kSizeAt;
    stage_ = Stage::kBody;
  } else if (stage_ == Stage::kBody) {
    add_to_crc(byte_written);
    if (++offset_ == static_cast<uint8_t>(payload_size_ + kOverhead)) stage_ = Stage::kVersion;
  } else {
    stage_ = Stage::kSequence;
  }
}

/// True when that ends the save.
inline bool Journal::write_next_byte() {
  const Place slot = newest_ == last_ ? first_ : newest_ + stride_;
  if (stage_ == Stage::kWithdrawing && !could_pass_for_newest(slot)) {
    if (holds_payload()) return true;
    writes_ = kMostWrites;  // Its version may stay.
  }

  // A dip in the supply can spoil a write without resetting the chip, so the next step looks again.
  // It gives up in the end, or a worn cell would hold up the ring for ever.
  const Write write = next_write();
  if (read_at(slot, write.offset) != write.byte && ++writes_ <= kMostWrites) {
    hal::eeprom::overwrite(write.byte);
    return false;
  }
  writes_ = 0;
  if (stage_ != Stage::kSequence) {
    advance(write.byte);
    return false;
  }
  sequence_ = write.byte;
  newest_ = slot;
  size_ = payload_size_;
  return true;
}

}  // namespace firmware
