// In place of modes/chain.cpp: a board shows its own slice, and can follow, but never leads.
#include "firmware/kit/modes/chain.hpp"

#include "firmware/kit/light/display.hpp"
#include "firmware/kit/storage/settings.hpp"

namespace firmware {
namespace chain {

void show(uint8_t board, uint8_t states) {
  if (board == settings::get(settings::kPosition)) display::show(states);
}

bool tick(bool /*commanded*/) { return false; }
void remind() {}
void step() {}

}  // namespace chain
}  // namespace firmware
