// Senders written from the specification, sharing nothing with the project's encoders.
#pragma once

#include <map>
#include <random>
#include <string>
#include <vector>

#include "sim/image/image.hpp"
#include "sim/parts/waveform.hpp"

namespace test {

using namespace std::chrono_literals;
using sim::Bytes;
using sim::Time;
using sim::Waveform;

inline Time us(double microseconds) { return sim::from_seconds(microseconds / 1e6); }

constexpr uint16_t word(int id, int operand1, int operand2) {
  return static_cast<uint16_t>(id * 2048 + operand1 * 256 + operand2);
}

constexpr uint16_t kAllOff = word(0, 0, 0);
constexpr uint16_t kAllOn = word(1, 0, 0);
constexpr uint16_t kResume = word(7, 0, 0);
constexpr uint16_t kIncandescent = word(8, 0, 0);
constexpr uint16_t kDirect = word(8, 0, 1);
constexpr uint16_t kSparkle = word(8, 0, 2);
constexpr uint16_t kDrift = word(8, 0, 3);
constexpr uint16_t set_leds(int states, int board = 0) { return word(4, board, states); }

/// The places of the choices in a settings message, as docs/protocol.md gives them.
namespace place {
enum : int { kMode, kPattern, kStyle, kView, kDimming, kPosition, kLastBoard, kSpeed, kLastSlice };
}

/// A command sender's timing, in microseconds.
struct Shape {
  double start_low = 400;
  double start_high = 100;
  double zero_low = 50;
  double zero_high = 150;
  double one_low = 150;
  double one_high = 50;
  double jitter = 0;  ///< Each pulse is this much too long or too short, or anything between.

  std::string describe() const;
};

/// The corners and some of the middle of what the receiver must accept.
std::vector<Shape> accepted_shapes();

Waveform packets(const std::vector<uint16_t>& words, const Shape& shape = {}, unsigned seed = 1);

struct Uart {
  double baud = 9600;
  double stop_bits = 1;
  Time pause{};        ///< After each byte.
  double stretch = 0;  ///< How late rising edges are, in bits.
};

Waveform serial(const Bytes& bytes, const Uart& uart = {});

/// The bytes, `repeats` times, with `gap` after each.
Waveform repeated(const Bytes& bytes, int repeats, const Uart& uart = {}, Time gap = 50ms);

/// Commands as a PC sends them, a byte to a bit.
Bytes uart_packets(const std::vector<uint16_t>& words);

/// The packets that set these choices, by their places in the message, on the boards whose bits are
/// set.
std::vector<uint16_t> settings_words(const std::map<int, int>& choices, int boards = 0xFF);

/// CRC-16/CCITT-FALSE.
uint16_t crc16(std::span<const uint8_t> bytes);

/// One frame from an RC5 remote, and the rest until the next.
Waveform rc5(int address, int key, bool toggle);

/// As an infrared receiver gives it, with the end of each mark so much late, and the first more so.
Waveform received(const Waveform& marks, Time stretch, Time first_stretch);

Bytes message(const Bytes& frames, uint8_t delay_ms = 40);

Bytes random_bytes(size_t count, unsigned seed);

}  // namespace test
