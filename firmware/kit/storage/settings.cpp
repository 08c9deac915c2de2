#include "firmware/kit/storage/settings.hpp"

#include "firmware/kit/storage/user_pattern.hpp"
#include "firmware/runtime/eeprom_map.hpp"
#include "firmware/runtime/journal.hpp"
#include "hal/api/system.hpp"
#include "hal/flash.hpp"
#include "protocol/command/command.hpp"

namespace firmware {
namespace settings {
namespace {

const uint8_t kValues[kChoices] HAL_FLASH = {kModes,
                                             kPatterns,
                                             protocol::kStyleCount,
                                             kViews,
                                             protocol::kBrightnessSteps,
                                             protocol::kMaxBoards,
                                             protocol::kMaxBoards};

// The record ends with the sequence number of the pattern record that it has followed. So writing
// a pattern record changes pattern and settings at one stroke, even if power fails just after it.
constexpr uint8_t kFollowed = kChoices;
HAL_KEPT uint8_t record[kChoices + 1];
HAL_KEPT uint8_t unsaved;

static_assert(sizeof(record) + Journal::kOverhead <= eeprom_map::kSettingsSlotSize, "no room");
Journal journal;

void put(uint8_t index, uint8_t value) {
  if (record[index] == value) return;
  unsaved = 1;
  record[index] = value;
  journal.cancel();
}

}  // namespace

void load(bool after_click) {
  using namespace eeprom_map;
  journal.open(Journal::place(kSettingsBegin), Journal::place(kSettingsEnd - kSettingsSlotSize),
               Journal::place(kSettingsSlotSize));
  if (!after_click) unsaved = 0;
  for (uint8_t i = 0; i != sizeof(record); ++i) {
    if (!after_click) record[i] = i < journal.size() ? journal.read(i) : 0;
    if (i != kFollowed) set(static_cast<Choice>(i), record[i]);
  }
  if (record[kFollowed] != user_pattern::sequence()) follow_user_pattern();
}

uint8_t get(Choice choice) { return record[choice]; }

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
  put(kFollowed, user_pattern::sequence());
}

bool store() {
  if (unsaved != 0 && !saving()) journal.save(record, sizeof(record));
  return unsaved == 0;
}

bool saving() { return journal.saving(); }

void step() {
  if (journal.step()) unsaved = 0;
}

}  // namespace settings
}  // namespace firmware
