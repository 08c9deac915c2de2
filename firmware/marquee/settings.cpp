#include "firmware/marquee/settings.hpp"

#include "firmware/marquee/message.hpp"
#include "firmware/runtime/eeprom_map.hpp"
#include "firmware/runtime/journal.hpp"
#include "hal/api/eeprom.hpp"

namespace firmware {
namespace marquee {
namespace settings {
namespace {

Journal journal;

}  // namespace

Settings now = {0, kAutomaticBrightness - 1, {}};

void load() {
  using namespace eeprom_map;
  while (!hal::eeprom::ready()) {  // A write goes on through a reset.
  }
  journal.open(Journal::place(0), Journal::place(kMarqueeEnd - kMarqueeSlotSize),
               Journal::place(kMarqueeSlotSize));
  if (journal.size() < sizeof now) return;
  Settings stored;
  for (uint8_t i = 0; i != sizeof now; ++i)
    reinterpret_cast<uint8_t*>(&stored)[i] = journal.read(i);
  if (stored.message < kMessages) now.message = stored.message;
  if (stored.brightness <= kAutomaticBrightness) now.brightness = stored.brightness;
  if (portable::is_valid(stored.zone)) now.zone = stored.zone;
}

void save() { journal.save(reinterpret_cast<const uint8_t*>(&now), sizeof now); }
void step() { journal.step(); }
bool saved() { return !journal.saving(); }

}  // namespace settings
}  // namespace marquee
}  // namespace firmware
