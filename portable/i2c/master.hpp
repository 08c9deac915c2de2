#pragma once

#include <stdint.h>

namespace portable {
namespace i2c {

enum class Status : uint8_t {
  kGood,
  kAbsent,  ///< A byte was not acknowledged.
  kStuck,   ///< A line stays low, even after a recovery.
};

/// An I2C master on two open-drain pins. It waits for nothing but its own clock, so no fault on the
/// bus can hang it. It does not allow for a part that stretches the clock.
///
/// `Lines` has static set_scl(high), set_sda(high), scl(), sda(), and wait() for half a clock
/// period.
///
/// After a failure, calls do nothing until stop(), which says what it was.
template <typename Lines>
class Master {
 public:
  void start_writing(uint8_t address) {
    status_ = Status::kGood;
    recover();
    start(address << 1);
  }

  /// Turns a transfer round, with a repeated START.
  void start_reading(uint8_t address) {
    if (status_ != Status::kGood) return;
    clock(true);
    start(address << 1 | 1);
  }

  void write(uint8_t byte) {
    if (status_ != Status::kGood) return;
    exchange(byte);
    if (clock(true)) status_ = Status::kAbsent;
  }

  void read(uint8_t* bytes, uint8_t count) {
    while (status_ == Status::kGood && count != 0) {
      *bytes++ = exchange(0xFF);
      clock(--count == 0);
    }
  }

  Status stop() {
    if (status_ == Status::kStuck) return status_;
    clock(false);
    Lines::set_sda(true);
    Lines::wait();
    return Lines::sda() ? status_ : Status::kStuck;
  }

 private:
  /// A part that was cut off in mid-read holds SDA for its next bit. Within nine clocks it reaches
  /// a one or the end of its byte, and the START that follows resets it.
  void recover() {
    for (uint8_t clocks = 9; clocks != 0 && !Lines::sda(); --clocks) clock(true);
    if (!Lines::sda() || !Lines::scl()) status_ = Status::kStuck;
  }

  void start(uint8_t first_byte) {
    if (status_ != Status::kGood) return;
    Lines::set_sda(false);
    Lines::wait();
    write(first_byte);
  }

  uint8_t exchange(uint8_t byte) {
    for (uint8_t bits = 8; bits != 0; --bits) {
      const bool high = clock((byte & 0x80) != 0);
      byte = static_cast<uint8_t>(byte << 1 | high);
    }
    return byte;
  }

  /// One bit, from SCL's fall to the end of its high. Gives the level of SDA there.
  [[gnu::noinline, gnu::flatten]] bool clock(bool high) {
    Lines::set_scl(false);
    Lines::set_sda(high);
    Lines::wait();
    Lines::set_scl(true);
    Lines::wait();
    return Lines::sda();
  }

  Status status_ = Status::kGood;
};

}  // namespace i2c
}  // namespace portable
