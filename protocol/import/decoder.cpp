#include "protocol/import/decoder.hpp"

namespace protocol {

[[gnu::noinline]] void ImportDecoder::begin() {
  finder_.begin();
  state_ = held_ ? State::kPassingOver : finder_.has_rate() ? State::kReading : State::kSpoiled;
}

void ImportDecoder::skip() {
  if (state_ == State::kBetweenMessages) begin();
  if (reading() && finder_.fast_nine_bits() == 0) state_ = State::kSpoiled;
}

bool ImportDecoder::rest(Ticks high) {
  if (high < kGap) return false;
  if (state_ == State::kBetweenMessages) {
    finder_.step(serial_);
    return false;
  }
  const bool confirmed = state_ != State::kPassingOver && end();
  state_ = State::kBetweenMessages;
  inbox_.size = 0;
  return confirmed;
}

bool ImportDecoder::end() {
  serial_.finish();
  if (reading() && finder_.fast_nine_bits() == 0) take_byte();

  const uint8_t count = inbox_.bytes[kCountOffset];
  const bool whole =
      reading() && count <= kMaxFrames && inbox_.size == size() &&
      (count != 0 ? finder_.suits_frames() : finder_.is_surely_erase(inbox_.bytes[kDelayOffset]));
  if (whole) {
    finder_.trust();
  } else {
    finder_.search();
  }
  const bool confirmed = whole && inbox_.repeats;
  inbox_.repeats = whole;
  return confirmed;
}

}  // namespace protocol
