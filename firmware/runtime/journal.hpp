#pragma once

#include <stdint.h>

namespace firmware {

/// A value in EEPROM that survives a power cut at any moment.
///
/// Each save goes to the next slot of a ring, so the newest record is never written over and the
/// wear is shared. The byte that makes a record the newest is written last.
///
///     sequence | version | size | payload ... | CRC-16 of all before it, high byte first
class Journal {
 public:
  static constexpr uint8_t kVersion = 1;
  static constexpr uint8_t kOverhead = 5;

  /// Places in EEPROM are counted in pairs of bytes, so that one byte can name any of them.
  using Place = uint8_t;
  static constexpr Place place(uint16_t address) { return static_cast<Place>(address / 2); }

  /// Finds the newest whole record in the ring of slots from `first` to `last`.
  void open(Place first, Place last, Place stride);

  /// The size of the newest record's payload, or 0 if there is no record.
  uint8_t size() const { return size_; }

  /// Counts the records written, and is 0 before the first.
  uint8_t sequence() const { return sequence_; }

  /// A byte of the payload, or 0 past its end. Only when the EEPROM is ready.
  uint8_t read(uint8_t index) const;

  /// Starts a save, in place of any in progress. The bytes must stay as they are until it ends.
  /// Saving what is stored already writes nothing.
  [[gnu::noinline]] void save(const uint8_t* payload, uint8_t size) {
    payload_ = payload;
    payload_size_ = size;
    stage_ = Stage::kWithdrawing;
    writes_ = 0;
  }

  void cancel() { payload_size_ = 0; }
  bool saving() const { return payload_size_ != 0; }

  /// Writes or checks the next byte of a save, if the EEPROM is ready. True when that ends the
  /// save.
  bool step();

 private:
  /// A save does these in turn. The body is the size, the payload and the CRC.
  enum class Stage : uint8_t { kWithdrawing, kBody, kVersion, kSequence };

  struct Write {
    uint8_t offset;
    uint8_t byte;
  };

  bool write_next_byte();
  Write next_write() const;
  void advance(uint8_t byte_written);
  bool holds_payload() const;
  bool could_pass_for_newest(Place slot) const;
  void add_to_crc(uint8_t byte);

  Place first_ = 0;
  Place last_ = 0;
  Place stride_ = 0;

  Place newest_ = 0;
  uint8_t sequence_ = 0;
  uint8_t size_ = 0;

  const uint8_t* payload_ = nullptr;
  uint8_t payload_size_ = 0;
  Stage stage_ = Stage::kWithdrawing;
  uint8_t offset_ = 0;
  uint8_t writes_ = 0;  ///< Of the byte in hand.
  uint16_t crc_ = 0;
};

}  // namespace firmware
