#pragma once

#include "protocol/import/pattern.hpp"
#include "protocol/import/rate_finder.hpp"
#include "protocol/refusal.hpp"
#include "protocol/serial/decoder.hpp"
#include "protocol/ticks.hpp"

namespace protocol {

/// Turns a repeated serial message into a pattern. The first repeat gives the rate, the second
/// the bytes, and the third confirms them.
class ImportDecoder : public KeepsRefusals {
 public:
  /// Above the longest high within a message (0xFF and a 16 ms pause at 600 baud: 35,000 on a fast
  /// clock), and below the 50 ms gap on a slow clock by enough to search for the rate.
  static constexpr Ticks kGap = 38000;

  /// The message that is arriving, written over the one before it.
  struct Inbox {
    static constexpr uint8_t kSpoiled = 0xFF;

    uint8_t size;  ///< Or kSpoiled, if a sampler has given up on it.
    bool repeats;  ///< The last message was whole, and this one equals it so far.
    uint8_t bytes[kMaxMessageBytes];
  };

  /// Takes a low and the high before it.
  void feed(Ticks high, Ticks low) {
    if (state_ == State::kBetweenMessages) begin();
    finder_.note(high, low);
    if (state_ != State::kReading) return;
    const SerialDecoder::Result result = serial_.feed(high, low);
    if (result == SerialDecoder::Result::kByte) take_byte();
    if (result == SerialDecoder::Result::kMisframed) state_ = State::kSpoiled;
  }

  /// Says how long the line has been high; call it often, as it also looks for the rate. True
  /// when the rest confirms a message.
  bool rest(Ticks high);

  /// Whether rest() would end a message.
  bool ends_after(Ticks high) const { return high >= kGap && state_ != State::kBetweenMessages; }

  /// When this is not 0, pulses will come too fast to be fed. Then sample the line, at nine bits to
  /// so many ticks, straight into inbox().
  uint8_t fast_nine_bits() const { return held_ ? 0 : finder_.fast_nine_bits(); }
  Inbox& inbox() { return inbox_; }

  /// Says that pulses went by unfed, which spoils the message unless it is being sampled.
  void skip();

  /// While held, message() stays as it is, and messages that begin are passed over.
  void hold(bool held) { held_ = held; }

  /// Whether a message is arriving that is well framed so far.
  bool reading() const { return state_ == State::kReading; }

  /// Whether rest() has work to do.
  bool busy() const { return finder_.searching(); }

  /// The rate that has been found, or 0.
  Ticks nine_bits() const { return finder_.nine_bits(); }

  const uint8_t* message() const { return inbox_.bytes; }
  uint8_t size() const { return kFramesOffset + inbox_.bytes[kCountOffset]; }

 private:
  enum class State : uint8_t { kBetweenMessages, kReading, kSpoiled, kPassingOver };

  void begin();
  bool end();
  bool is_whole();

  [[gnu::always_inline]] void take_byte() {
    const uint8_t size = inbox_.size;
    if (size >= kMaxMessageBytes) {
      state_ = State::kSpoiled;
      return;
    }
    inbox_.size = size + 1;
    if (inbox_.bytes[size] != serial_.byte()) inbox_.repeats = false;
    inbox_.bytes[size] = serial_.byte();
  }

  State state_ = State::kBetweenMessages;
  bool held_ = false;
  SerialDecoder serial_;
  RateFinder finder_;
  Inbox inbox_{};
};

}  // namespace protocol
