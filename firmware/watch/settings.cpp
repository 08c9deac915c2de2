#include "firmware/watch/settings.hpp"

#include "firmware/runtime/eeprom_map.hpp"
#include "firmware/runtime/journal.hpp"
#include "hal/api/eeprom.hpp"

namespace firmware {
namespace watch {
namespace settings {
namespace {

const uint8_t kMost[kChoices] = {1, hal::characters::kBrightest, kSummerRules - 1, 2 * kMostTrim};

Journal journal;

uint8_t* bytes() { return reinterpret_cast<uint8_t*>(&now); }

}  // namespace

Settings now = {{0, hal::characters::kBrightest - 1, 0, kMostTrim}, 0};

uint8_t most(Choice choice) { return kMost[choice]; }

bool load() {
  using namespace eeprom_map;
  while (!hal::eeprom::ready()) {  // A write goes on through a reset.
  }
  journal.open(Journal::place(kWatchBegin), Journal::place(kWatchEnd - kSettingsSlotSize),
               Journal::place(kSettingsSlotSize));
  if (journal.size() < sizeof now) return false;
  for (uint8_t i = 0; i != sizeof now; ++i) {
    const uint8_t value = journal.read(i);
    if (i >= kChoices || value <= kMost[i]) bytes()[i] = value;
  }
  return true;
}

void save() { journal.save(bytes(), sizeof now); }

bool keep_saving() {
  journal.step();
  return journal.saving();
}

}  // namespace settings
}  // namespace watch
}  // namespace firmware
