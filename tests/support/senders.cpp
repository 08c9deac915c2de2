#include "tests/support/senders.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace test {

std::string Shape::describe() const {
  return fmt::format("start {}/{}, zero {}/{}, one {}/{}, jitter {}", start_low, start_high,
                     zero_low, zero_high, one_low, one_high, jitter);
}

std::vector<Shape> accepted_shapes() {
  std::vector<Shape> shapes{Shape{}};
  for (const double shorter : {25, 130, 2000}) {
    for (const double ratio : {2, 4}) {
      for (const double start : {1.5, 3.0}) {
        for (const bool constant_period : {true, false}) {
          const double longer = shorter * ratio;
          const double high = constant_period ? longer : shorter;
          shapes.push_back({start * longer, shorter, shorter, high, longer, shorter, 0.1});
          shapes.push_back({start * longer, shorter, longer, shorter, shorter, high, 0.1});
        }
      }
    }
  }
  return shapes;
}

Waveform packets(const std::vector<uint16_t>& words, const Shape& shape, unsigned seed) {
  std::mt19937 random(seed);
  const auto width = [&](double nominal) {
    // Half of all pulses are at one limit or the other.
    const double error = std::clamp(static_cast<double>(random() % 401) / 100 - 2, -1.0, 1.0);
    return us(nominal * (1 + shape.jitter * error));
  };
  Waveform waveform;
  for (const uint16_t each : words) {
    waveform.hold(false, width(shape.start_low)).hold(true, width(shape.start_high));
    for (int bit = 15; bit >= 0; --bit) {
      const bool one = (each >> bit & 1) != 0;
      waveform.hold(false, width(one ? shape.one_low : shape.zero_low));
      waveform.hold(true, width(one ? shape.one_high : shape.zero_high));
    }
  }
  return waveform;
}

Waveform serial(const Bytes& bytes, const Uart& uart) {
  const auto bits = [&](double count) { return sim::from_seconds(count / uart.baud); };
  Waveform waveform;
  for (const uint8_t byte : bytes) {
    bool was_high = false;
    waveform.hold(false, bits(1));
    for (int bit = 0; bit <= 8; ++bit) {
      const bool high = bit == 8 || (byte >> bit & 1) != 0;
      const double late = high && !was_high ? uart.stretch : 0;
      if (late != 0) waveform.hold(false, bits(late));
      waveform.hold(high, bits((bit == 8 ? uart.stop_bits : 1) - late));
      was_high = high;
    }
    waveform.rest(uart.pause);
  }
  return waveform;
}

Waveform repeated(const Bytes& bytes, int repeats, const Uart& uart, Time gap) {
  Waveform waveform;
  for (int i = 0; i < repeats; ++i) waveform.append(serial(bytes, uart)).rest(gap);
  return waveform;
}

Bytes uart_packets(const std::vector<uint16_t>& words) {
  Bytes bytes;
  for (const uint16_t each : words) {
    bytes.push_back(0x80);
    for (int bit = 15; bit >= 0; --bit) bytes.push_back((each >> bit & 1) != 0 ? 0xFC : 0xFF);
  }
  return bytes;
}

uint16_t crc16(std::span<const uint8_t> bytes) {
  uint16_t crc = 0xFFFF;
  for (const uint8_t byte : bytes) {
    crc ^= byte << 8;
    for (int bit = 0; bit < 8; ++bit) crc = (crc & 0x8000) != 0 ? crc << 1 ^ 0x1021 : crc << 1;
  }
  return crc;
}

std::vector<uint16_t> settings_words(const std::map<int, int>& choices, int boards) {
  Bytes bytes(15, 0xFF);
  bytes[0] = boards;
  for (const auto& [choice, value] : choices) bytes[1 + choice] = value;
  const uint16_t crc = crc16(bytes);
  bytes.push_back(crc >> 8);
  bytes.push_back(crc & 0xFF);
  std::vector<uint16_t> words;
  for (const uint8_t byte : bytes) words.push_back(word(12, words.empty() ? 1 : 0, byte));
  return words;
}

Waveform rc5(int address, int key, bool toggle) {
  Waveform waveform;
  for (const char bit : fmt::format("1{:d}{:d}{:05b}{:06b}", key < 64, toggle, address, key % 64)) {
    waveform.hold(bit == '1', 889us).hold(bit == '0', 889us);
  }
  return waveform.rest(113778us - waveform.length());
}

Waveform received(const Waveform& marks, Time stretch, Time first_stretch) {
  Waveform waveform;
  for (const sim::Edge& edge : marks.edges()) {
    const Time late = !edge.high ? 0us : waveform.edges().empty() ? first_stretch : stretch;
    waveform.hold(!edge.high, edge.at + late - waveform.length());
  }
  return waveform.rest(marks.length() - waveform.length());
}

Bytes message(const Bytes& frames, uint8_t delay_ms) {
  Bytes bytes = frames;
  bytes.insert(bytes.begin(), {static_cast<uint8_t>(frames.size()), delay_ms});
  return bytes;
}

Bytes random_bytes(size_t count, unsigned seed) {
  std::mt19937 random(seed);
  Bytes bytes(count);
  for (uint8_t& byte : bytes) byte = static_cast<uint8_t>(random());
  return bytes;
}

}  // namespace test
