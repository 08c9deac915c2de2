#include "firmware/kit/storage/settings.hpp"

#include "firmware/kit/storage/user_pattern.hpp"
#include "firmware/runtime/eeprom_map.hpp"
#include "firmware/runtime/journal.hpp"
#include "hal/api/system.hpp"
#include "hal/flash.hpp"
#include "protocol/command/command.hpp"
#include "protocol/settings/question.hpp"

namespace firmware {
namespace settings {
namespace {

constexpr uint8_t kDigit = 16;

// clang-format off
const uint8_t kValues[kChoices] HAL_FLASH = {
    kModes, kPatterns, protocol::kStyleCount, kViews, protocol::kBrightnessSteps,
    protocol::kMaxBoards, protocol::kMaxBoards, kSpeeds, protocol::kMaxBoards,
    kDigit, kDigit, kDigit, kDigit, kDigit};
// clang-format on

// After the choices comes the sequence number of the pattern record that they have followed. So
// writing a pattern record changes pattern and settings at one stroke, even if power fails just
// after it.
constexpr uint8_t kFollowed = protocol::question::kFollowedAt - protocol::question::kChoicesAt;
constexpr uint8_t kUnsaved = protocol::question::kUnsavedAt - protocol::question::kChoicesAt;
HAL_KEPT uint8_t bytes[kUnsaved + 1];

// A byte of the record holds two choices: one of the first seven in its low digit, and one of the
// other seven in its high digit. The number followed comes last.
constexpr uint8_t kPairs = kChoices / 2;
uint8_t record[kPairs + 1];

static_assert(sizeof(record) + Journal::kOverhead <= eeprom_map::kSettingsSlotSize, "no room");
Journal journal;

void put(uint8_t index, uint8_t value) {
  if (bytes[index] == value) return;
  bytes[kUnsaved] = 1;
  bytes[index] = value;
  journal.cancel();
}

void unpack() {
  for (uint8_t i = 0; i != kPairs; ++i) {
    const uint8_t pair = journal.read(i);
    set(static_cast<Choice>(i), pair % kDigit);
    set(static_cast<Choice>(kPairs + i), pair / kDigit);
  }
  bytes[kFollowed] = journal.read(kPairs);
  bytes[kUnsaved] = 0;
}

void pack() {
  for (uint8_t i = 0; i != kPairs; ++i) record[i] = bytes[kPairs + i] * kDigit + bytes[i];
  record[kPairs] = bytes[kFollowed];
}

}  // namespace

void load(bool after_click) {
  using namespace eeprom_map;
  journal.open(Journal::place(kSettingsBegin), Journal::place(kSettingsEnd - kSettingsSlotSize),
               Journal::place(kSettingsSlotSize));
  if (!after_click) unpack();
  if (bytes[kFollowed] != user_pattern::sequence()) follow_user_pattern();
}

uint8_t get(Choice choice) { return bytes[choice]; }

const uint8_t* all() { return bytes; }

void set(Choice choice, uint8_t value) {
  put(choice, value < hal::from_flash(kValues[choice]) ? value : 0);
}

uint8_t advance(Choice choice) {
  set(choice, get(choice) + 1);
  return get(choice);
}

bool alone() { return (get(kPosition) | get(kLastBoard)) == 0; }

uint8_t chain_length() {
  uint8_t last = get(kLastBoard);
  if (last < get(kPosition)) last = get(kPosition);
  return last + 1;
}

void follow_user_pattern() {
  if (user_pattern::was_reset()) {
    for (uint8_t i = 0; i != kChoices; ++i) put(i, 0);
  } else if (user_pattern::frame_count() != 0) {
    put(kMode, kSweepMode);
    put(kPattern, kUserPattern);
  } else if (get(kPattern) == kUserPattern) {
    put(kPattern, 0);
  }
  put(kLastSlice, 0);
  put(kFollowed, user_pattern::sequence());
}

bool store() {
  if (bytes[kUnsaved] == 0) return true;
  if (!saving()) {
    pack();
    journal.save(record, sizeof(record));
  }
  return false;
}

bool saving() { return journal.saving(); }

void step() {
  if (journal.step()) bytes[kUnsaved] = 0;
}

}  // namespace settings
}  // namespace firmware
