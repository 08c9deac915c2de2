// The ten messages in the 24LC32. Each job is done a few pages at a time, so nothing waits for it.
//
// There are eleven slots, and a message is always written to the one that is spare. So the old one
// stands until the new one is whole.
#pragma once

#include "firmware/marquee/message.hpp"
#include "portable/i2c/master.hpp"

namespace firmware {
namespace marquee {
namespace library {

enum class Outcome : uint8_t {
  kNotAsked,
  kPending,
  kDone,
  kNoneStored,
  kFailed,  ///< status() is the cause. If that is good, what was read did not pass its check.
};

/// False if it is busy. Otherwise `outcome` says how the job is going, and the message must be left
/// alone while that is kPending.
bool load(uint8_t number, Message& message, Outcome& outcome);
bool store(uint8_t number, Message& message, Outcome& outcome);

/// Call every 10 ms. True when the memory may have come to hold another message under this number.
bool tick(uint8_t watched);

portable::i2c::Status status();

}  // namespace library
}  // namespace marquee
}  // namespace firmware
