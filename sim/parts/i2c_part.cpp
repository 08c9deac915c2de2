#include "sim/parts/i2c_part.hpp"

namespace sim {

void I2cPart::drive(Time now, bool scl, bool sda) {
  if (scl_ && !scl) fall(now);
  const bool was_high = this->sda();
  master_sda_ = sda;
  if (this->sda() != was_high) {
    sda_changed_ = now;
    if (scl_) start_or_stop(now);
  }
  if (!scl_ && scl) rise(now);
}

void I2cPart::release(Time now) {
  checking_ = false;
  drive(now, true, true);
  checking_ = true;
}

void I2cPart::reset_interface() {
  state_ = State::kIdle;
  pulling_ = false;
}

void I2cPart::check(Time least, Time since, Time now, std::string_view what) const {
  if (checking_) require_at_least(least, since, now, name_, what);
}

void I2cPart::start_or_stop(Time now) {
  if (sda()) {
    check(timing_.stop_set_up, rose_, now, "STOP set-up");
    stopped_ = now;
    if (state_ == State::kTaking) end(now);
    state_ = State::kIdle;
    return;
  }
  check(timing_.start_set_up, rose_, now, "START set-up");
  check(timing_.bus_free, stopped_, now, "free time of the bus");
  started_ = now;
  state_ = State::kAddress;
  bits_ = 0;
}

void I2cPart::rise(Time now) {
  check(timing_.low, fell_, now, "SCL low");
  check(timing_.period, rose_, now, "SCL period");
  check(timing_.data_set_up, sda_changed_, now, "data set-up");
  rose_ = now;
  scl_ = true;
  if (state_ == State::kIdle) return;
  if (++bits_ <= 8) {
    byte_ = static_cast<uint8_t>(byte_ << 1 | static_cast<int>(sda()));
  } else if (state_ == State::kGiving && sda()) {
    state_ = State::kIdle;  // The master wants no more.
  }
}

void I2cPart::fall(Time now) {
  check(timing_.high, rose_, now, "SCL high");
  check(timing_.start_hold, started_, now, "START hold");
  fell_ = now;
  scl_ = pulling_ = false;
  if (fault != Fault::kNone) state_ = State::kIdle;
  if (state_ == State::kIdle) return;
  if (bits_ == 8) return finish_byte(now);
  if (bits_ == 9) {
    bits_ = 0;
    if (state_ == State::kGiving) byte_ = give();
  }
  pulling_ = state_ == State::kGiving && (byte_ & 0x80) == 0;
}

void I2cPart::finish_byte(Time now) {
  if (state_ == State::kGiving) return;
  if (state_ == State::kTaking) {
    take(now, index_++, byte_);
  } else if (byte_ >> 1 == address_ && begin(now)) {
    state_ = (byte_ & 1) != 0 ? State::kGiving : State::kTaking;
    index_ = 0;
  } else {
    state_ = State::kIdle;
  }
  pulling_ = state_ != State::kIdle;
}

}  // namespace sim
