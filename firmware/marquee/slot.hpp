#pragma once

#include "firmware/marquee/message.hpp"
#include "portable/i2c/master.hpp"

namespace firmware {
namespace marquee {

/// Moves one record to or from the 24LC32, a page at a time. Users' signs hold this layout.
class Slot {
 public:
  static constexpr uint8_t kVersion = 1;

  /// The packed symbols follow it.
  struct Header {
    uint8_t version;
    uint8_t number;
    uint8_t sequence;
    uint8_t length;
    uint8_t crc_high;  ///< Of the four bytes above, and then the symbols.
    uint8_t crc_low;
  };

  static portable::i2c::Status probe();

  /// With no message, it only checks the record.
  void begin_reading(uint8_t index, Message* message);

  void begin_writing(uint8_t index, uint8_t number, uint8_t sequence, Message& message);

  /// Reads back what has just been written.
  void begin_verifying();

  /// Repeats the reading or the verifying that has just finished.
  void read_again();

  /// A page that fails can be tried again.
  portable::i2c::Status transfer_page();
  bool finished() const { return finished_; }

  /// After reading or verifying.
  bool whole() const { return whole_; }
  bool damaged() const { return !whole_ && !blank_; }

  uint8_t index() const { return index_; }
  const Header& header() const { return header_; }

 private:
  enum class Mode : uint8_t { kReading, kVerifying, kWriting };

  uint16_t record_size() const;
  uint8_t last_page() const;
  uint8_t& byte_at(uint16_t offset);
  portable::i2c::Status write_page();
  portable::i2c::Status read_page();
  bool take_page(const uint8_t* bytes);

  Mode mode_ = Mode::kReading;
  uint8_t index_ = 0;
  uint8_t page_ = 0;
  Header header_{};
  Message* message_ = nullptr;
  uint16_t crc_ = 0;
  bool finished_ = false;
  bool whole_ = false;
  bool blank_ = false;
};

}  // namespace marquee
}  // namespace firmware
