#include "firmware/marquee/library.hpp"

#include <string.h>

#include "firmware/marquee/slot.hpp"

namespace firmware {
namespace marquee {
namespace library {
namespace {

using portable::i2c::Status;

constexpr uint8_t kSlots = kMessages + 1;
constexpr uint8_t kNoSlot = 0xFF;
constexpr uint8_t kPagesReadInATick = 3;

/// The memory does not answer for 5 ms after a write, even one that a reset came in the middle of.
constexpr uint8_t kTries = 3;
constexpr uint8_t kTicksBetweenProbes = 200;

enum class Job : uint8_t { kSurvey, kNone, kProbe, kLoad, kWrite, kVerify };

struct Entry {
  uint8_t slot = kNoSlot;
  uint8_t sequence = 0;
};

Entry entries[kMessages];

/// It holds the only outdated record, if there is one. So none lingers until its sequence number
/// could pass for a newer one's.
uint8_t spare = kNoSlot;

Job job;
Slot slot;
Status memory_status;
uint8_t failures;
uint8_t idle_ticks;
uint16_t changed;  ///< A bit for each message.
uint8_t misreadings;
Outcome* client;

void finish(Outcome outcome) {
  if (client != nullptr) *client = outcome;
  client = nullptr;
  job = Job::kNone;
  idle_ticks = misreadings = 0;
}

void begin_survey() {
  for (Entry& entry : entries) entry = {};
  spare = kNoSlot;
  slot.begin_reading(0, nullptr);
  job = Job::kSurvey;
}

void enter_record() {
  Entry& entry = entries[slot.header().number];
  if (entry.slot != kNoSlot && static_cast<int8_t>(slot.header().sequence - entry.sequence) <= 0) {
    spare = slot.index();
    return;
  }
  if (entry.slot != kNoSlot) spare = entry.slot;
  entry.slot = slot.index();
  entry.sequence = slot.header().sequence;
}

uint8_t free_slot() {
  uint16_t used = 0;
  for (const Entry& entry : entries) used |= entry.slot == kNoSlot ? 0 : 1 << entry.slot;
  if (spare != kNoSlot && (used >> spare & 1) == 0) return spare;
  uint8_t index = 0;
  while ((used >> index & 1) != 0) ++index;
  return index;
}

void finish_slot() {
  if (job == Job::kWrite) {
    job = Job::kVerify;
    return slot.begin_verifying();
  }
  // Noise on the bus must not pass for a damaged record, whose slot would then be written over.
  if (slot.damaged() && ++misreadings != kTries) return slot.read_again();
  misreadings = 0;
  if (job == Job::kLoad) {
    return finish(!slot.whole()               ? Outcome::kFailed
                  : slot.header().length == 0 ? Outcome::kNoneStored
                                              : Outcome::kDone);
  }
  if (slot.whole()) enter_record();
  if (job == Job::kSurvey && slot.index() + 1 != kSlots) {
    return slot.begin_reading(slot.index() + 1, nullptr);
  }
  memory_status = Status::kGood;
  changed = job == Job::kSurvey ? 0xFFFF : 1 << slot.header().number;
  finish(slot.whole() ? Outcome::kDone : Outcome::kFailed);
}

/// False if it must wait for the next tick.
bool work() {
  const bool writing = job == Job::kWrite;
  const Status status = job == Job::kProbe ? Slot::probe() : slot.transfer_page();
  if (status != Status::kGood) {
    if (++failures != kTries) return false;
    memory_status = status;
    finish(Outcome::kFailed);
  } else if (job == Job::kProbe) {
    finish(Outcome::kDone);
  } else if (slot.finished()) {
    finish_slot();
  }
  failures = 0;
  return !writing;
}

/// True if the job can go ahead.
bool accept(Outcome& outcome) {
  client = &outcome;
  outcome = Outcome::kPending;
  if (memory_status != Status::kGood) finish(Outcome::kFailed);
  return memory_status == Status::kGood;
}

}  // namespace

bool load(uint8_t number, Message& message, Outcome& outcome) {
  if (job != Job::kNone) return false;
  if (!accept(outcome)) return true;
  if (entries[number].slot == kNoSlot) {
    finish(Outcome::kNoneStored);
  } else {
    slot.begin_reading(entries[number].slot, &message);
    job = Job::kLoad;
  }
  return true;
}

bool store(uint8_t number, Message& message, Outcome& outcome) {
  if (job != Job::kNone) return false;
  if (!accept(outcome)) return true;
  slot.begin_writing(free_slot(), number, entries[number].sequence + 1, message);
  job = Job::kWrite;
  return true;
}

bool tick(uint8_t watched) {
  changed = 0;
  if (job == Job::kNone && ++idle_ticks == kTicksBetweenProbes) {
    job = Job::kProbe;
    if (memory_status != Status::kGood) begin_survey();
  }
  for (uint8_t pages = kPagesReadInATick; pages != 0 && job != Job::kNone && work();) --pages;
  return (changed >> watched & 1) != 0;
}

Status status() { return memory_status; }

}  // namespace library
}  // namespace marquee
}  // namespace firmware
