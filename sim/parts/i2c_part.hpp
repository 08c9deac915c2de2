#pragma once

#include <cstdint>
#include <string_view>

#include "sim/parts/breach.hpp"

namespace sim {

/// The least times that the I2C specification allows.
struct I2cTiming {
  Time period, low, high, start_set_up, start_hold, data_set_up, stop_set_up, bus_free;
};

constexpr I2cTiming kStandardMode{Time(10'000), Time(4700), Time(4000), Time(4700),
                                  Time(4000),   Time(250),  Time(4000), Time(4700)};
constexpr I2cTiming kFastMode{Time(2500), Time(1300), Time(600), Time(600),
                              Time(600),  Time(100),  Time(600), Time(1300)};

/// A part on an I2C bus, from its two pins. It throws at a breach of its timing.
class I2cPart {
 public:
  enum class Fault { kNone, kAbsent, kHoldsSda, kHoldsScl };

  I2cPart(std::string_view name, uint8_t address, const I2cTiming& timing)
      : name_(name), address_(address), timing_(timing) {}
  virtual ~I2cPart() = default;

  /// Takes whether the master lets each line be high.
  void drive(Time now, bool scl, bool sda);

  /// The master has been reset, which lets go of both lines with no care for timing.
  void release(Time now);

  bool scl() const { return scl_ && fault != Fault::kHoldsScl; }
  bool sda() const { return master_sda_ && !pulling_ && fault != Fault::kHoldsSda; }

  Fault fault = Fault::kNone;

 protected:
  /// Whether it answers to its address now.
  virtual bool begin(Time now) = 0;

  /// `index` counts the bytes written since the address.
  virtual void take(Time now, int index, uint8_t byte) = 0;
  virtual uint8_t give() = 0;

  /// A STOP has ended a write to it.
  virtual void end(Time /*now*/) {}

  /// As at power-on.
  void reset_interface();

 private:
  enum class State { kIdle, kAddress, kTaking, kGiving };

  void rise(Time now);
  void fall(Time now);
  void finish_byte(Time now);
  void start_or_stop(Time now);
  void check(Time least, Time since, Time now, std::string_view what) const;

  std::string_view name_;
  uint8_t address_;
  I2cTiming timing_;
  bool checking_ = true;
  bool scl_ = true;
  bool master_sda_ = true;
  bool pulling_ = false;
  State state_ = State::kIdle;
  int bits_ = 0;
  int index_ = 0;
  uint8_t byte_ = 0;
  Time rose_ = kLongAgo;
  Time fell_ = kLongAgo;
  Time sda_changed_ = kLongAgo;
  Time started_ = kLongAgo;
  Time stopped_ = kLongAgo;
};

}  // namespace sim
