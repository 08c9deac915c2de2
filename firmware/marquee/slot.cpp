#include "firmware/marquee/slot.hpp"

#include "firmware/runtime/i2c.hpp"
#include "protocol/crc.hpp"

namespace firmware {
namespace marquee {
namespace {

using portable::i2c::Status;

constexpr uint8_t kAddress = 0x57;
constexpr uint8_t kPageBytes = 32;
constexpr uint16_t kSlotBytes = 11 * kPageBytes;
static_assert(sizeof(Slot::Header) + sizeof(Message::bits) == kSlotBytes, "a record fills a slot");

MemoryBus bus;

void point_at(uint8_t slot, uint8_t page) {
  const uint16_t address = slot * kSlotBytes + page * kPageBytes;
  bus.start_writing(kAddress);
  bus.write(address >> 8);
  bus.write(static_cast<uint8_t>(address));
}

bool is_under_crc(uint16_t offset) {
  return offset < offsetof(Slot::Header, crc_high) || offset >= sizeof(Slot::Header);
}

}  // namespace

Status Slot::probe() {
  bus.start_writing(kAddress);
  return bus.stop();
}

uint16_t Slot::record_size() const {
  return sizeof header_ + portable::sign::packed_size(header_.length);
}

uint8_t Slot::last_page() const { return (record_size() - 1) / kPageBytes; }

uint8_t& Slot::byte_at(uint16_t offset) {
  return offset < sizeof header_ ? reinterpret_cast<uint8_t*>(&header_)[offset]
                                 : message_->bits[offset - sizeof header_];
}

void Slot::begin_reading(uint8_t index, Message* message) {
  mode_ = Mode::kReading;
  index_ = index;
  message_ = message;
  read_again();
}

// From the last page down, so that the header comes last.
void Slot::begin_writing(uint8_t index, uint8_t number, uint8_t sequence, Message& message) {
  mode_ = Mode::kWriting;
  index_ = index;
  message_ = &message;
  header_ = {kVersion, number, sequence, message.length, 0, 0};
  uint16_t crc = protocol::kCrcStart;
  for (uint16_t offset = 0; offset != record_size(); ++offset) {
    if (is_under_crc(offset)) crc = protocol::add_to_crc(crc, byte_at(offset));
  }
  header_.crc_high = crc >> 8;
  header_.crc_low = static_cast<uint8_t>(crc);
  page_ = last_page();
  finished_ = false;
}

void Slot::begin_verifying() {
  mode_ = Mode::kVerifying;
  read_again();
}

void Slot::read_again() {
  page_ = 0;
  finished_ = false;
}

Status Slot::transfer_page() { return mode_ == Mode::kWriting ? write_page() : read_page(); }

Status Slot::write_page() {
  point_at(index_, page_);
  uint16_t offset = page_ * kPageBytes;
  do {
    bus.write(byte_at(offset));
  } while (++offset != record_size() && offset % kPageBytes != 0);
  const Status status = bus.stop();
  if (status == Status::kGood && page_-- == 0) finished_ = true;
  return status;
}

Status Slot::read_page() {
  uint8_t bytes[kPageBytes] = {};
  point_at(index_, page_);
  bus.start_reading(kAddress);
  bus.read(bytes, kPageBytes);
  const Status status = bus.stop();
  if (status != Status::kGood) return status;

  blank_ =
      page_ == 0 && (bytes[offsetof(Header, version)] & bytes[offsetof(Header, number)]) == 0xFF;
  const bool plausible = take_page(bytes);
  if (plausible && page_++ != last_page()) return status;
  whole_ = plausible && crc_ == static_cast<uint16_t>(header_.crc_high << 8 | header_.crc_low);
  if (whole_ && message_ != nullptr) message_->length = header_.length;
  finished_ = true;
  return status;
}

/// False as soon as it cannot be the record that is wanted.
bool Slot::take_page(const uint8_t* bytes) {
  if (page_ == 0) crc_ = protocol::kCrcStart;
  if (page_ == 0 && (bytes[offsetof(Header, version)] != kVersion ||
                     bytes[offsetof(Header, number)] >= kMessages ||
                     bytes[offsetof(Header, length)] > kMostSymbols)) {
    return false;
  }
  uint16_t offset = page_ * kPageBytes;
  do {
    const uint8_t byte = *bytes++;
    if (is_under_crc(offset)) crc_ = protocol::add_to_crc(crc_, byte);
    if (mode_ == Mode::kVerifying && byte != byte_at(offset)) return false;
    if (offset < sizeof header_ || message_ != nullptr) byte_at(offset) = byte;
  } while (++offset != record_size() && offset % kPageBytes != 0);
  return true;
}

}  // namespace marquee
}  // namespace firmware
