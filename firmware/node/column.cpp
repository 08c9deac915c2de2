// column.hex: the unmodified kit as one column of a panel, with LED 1 at the top.
#include "firmware/node/board.hpp"
#include "firmware/runtime/button.hpp"
#include "firmware/runtime/eeprom_map.hpp"
#include "firmware/runtime/journal.hpp"
#include "firmware/runtime/supply.hpp"
#include "firmware/runtime/tick.hpp"
#include "hal/api/adc.hpp"
#include "hal/api/leds.hpp"
#include "hal/api/system.hpp"

namespace firmware {
namespace bus {
namespace {

constexpr uint16_t kPressedMs = 1000;

/// The kit's own settings record, so that they survive, and one more byte: the place plus one, or
/// 0.
constexpr uint8_t kPlaceAt = 8;
uint8_t record[kPlaceAt + 1];
Journal journal;

Button button;
uint8_t elapsed_ms;
uint16_t pressed_ms;
SupplyWatch supply;

void store(const protocol::bus::Node& node) {
  const uint8_t warning = supply.warning();
  if (supply.allows(journal.saving())) journal.step();
  if (!supply.measuring()) hal::adc::stop();
  if (supply.warning() != warning) show(node);
}

}  // namespace

void start_board(protocol::bus::Node& node, bool after_click) {
  using namespace eeprom_map;
  journal.open(Journal::place(kSettingsBegin), Journal::place(kSettingsEnd - kSettingsSlotSize),
               Journal::place(kSettingsSlotSize));
  for (uint8_t i = 0; i != journal.size(); ++i) record[i] = journal.read(i);
  node.make_column();
  if (record[kPlaceAt] != 0) node.place_column(record[kPlaceAt] - 1);
  node.set_pressed(after_click);
}

void count_millisecond(protocol::bus::Node& node) {
  const bool clicked = ++elapsed_ms % kTickMs == 0 && button.feed(hal::system::button_high());
  pressed_ms = node.pressed() && !clicked ? pressed_ms + 1 : 0;
  if (clicked || pressed_ms == kPressedMs) {
    node.set_pressed(clicked);
    show(node);
  }

  const uint8_t place = node.placed() && node.x() < 255 ? node.x() + 1 : 0;
  if (place != record[kPlaceAt]) {
    record[kPlaceAt] = place;
    journal.save(record, sizeof(record));
  }
  store(node);
}

/// All eight light for a press, and the top one glows while the column has no place.
void show(const protocol::bus::Node& node) {
  uint8_t states = node.pressed() ? 0xFF : node.placed() ? node.colour().red : 1;
  uint8_t duty = node.placed() || node.pressed() ? ~node.dimming() : 8;
  if (supply.warning() != 0) {
    states = supply.warning();
    duty = 0xFF;
  }
  for (uint8_t led = 0; led != 8; ++led, states >>= 1)
    hal::leds::set(led, (states & 1) != 0 ? hal::leds::fine(duty) : 0);
}

}  // namespace bus
}  // namespace firmware
