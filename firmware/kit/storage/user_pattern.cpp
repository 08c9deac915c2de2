#include "firmware/kit/storage/user_pattern.hpp"

#include "firmware/runtime/eeprom_map.hpp"
#include "firmware/runtime/journal.hpp"
#include "hal/api/eeprom.hpp"
#include "protocol/import/pattern.hpp"

namespace firmware {
namespace user_pattern {
namespace {

static_assert(eeprom_map::kPatternSlotSize == protocol::kMaxMessageBytes + Journal::kOverhead + 1,
              "a slot holds the longest message, and has a byte to spare");

Journal journal;

}  // namespace

void load() {
  using namespace eeprom_map;
  journal.open(Journal::place(kPatternBegin), Journal::place(kPatternEnd - kPatternSlotSize),
               Journal::place(kPatternSlotSize));
}

uint8_t frame_count() {
  const uint8_t size = journal.size();
  return size < protocol::kFramesOffset ? 0 : size - protocol::kFramesOffset;
}

bool readable() { return hal::eeprom::ready(); }

[[gnu::noinline]] uint8_t message_byte(uint8_t index) { return journal.read(index); }

uint8_t frame(uint8_t index) { return message_byte(protocol::kFramesOffset + index); }

uint8_t delay_ms() {
  const uint8_t delay = message_byte(protocol::kDelayOffset);
  return delay == 0 ? 1 : delay;
}

void save(const uint8_t* message, uint8_t size) { journal.save(message, size); }

// No message is one byte long.
void reset() {
  static uint8_t zero;
  journal.save(&zero, 1);
}

bool was_reset() { return journal.size() == 1; }

uint8_t sequence() { return journal.sequence(); }

bool saving() { return journal.saving(); }

bool step() { return journal.step(); }

}  // namespace user_pattern
}  // namespace firmware
