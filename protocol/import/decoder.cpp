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

[[gnu::noinline]] bool ImportDecoder::end() {
  serial_.finish();
  if (reading() && finder_.fast_nine_bits() == 0) take_byte();

  const bool whole = is_whole();
  if (whole) {
    finder_.trust();
  } else {
    finder_.search();
  }
  const bool confirmed = whole && inbox_.repeats;
  if (whole && !confirmed) refuse(Rule::kNotRepeated);
  inbox_.repeats = whole;
  return confirmed;
}

bool ImportDecoder::is_whole() {
  const uint8_t count = inbox_.bytes[kCountOffset];
  if (!reading()) return refuse(finder_.has_rate() ? Rule::kMisframed : Rule::kNoRateYet);
  if (count > kMaxFrames) return refuse(Rule::kTooManyFrames);
  if (inbox_.size != size())
    return refuse(inbox_.size == Inbox::kSpoiled ? Rule::kMisframed : Rule::kWrongLength,
                  inbox_.size);
  if (count != 0) return finder_.suits_frames() || refuse(Rule::kNoRateYet);
  return finder_.is_surely_erase(inbox_.bytes[kDelayOffset]) || refuse(Rule::kDoubtfulErase);
}

}  // namespace protocol
