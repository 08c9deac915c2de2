#include "firmware/kit/modes/chain.hpp"

#include "firmware/kit/light/display.hpp"
#include "firmware/kit/storage/settings.hpp"
#include "firmware/runtime/arithmetic.hpp"
#include "firmware/runtime/tick.hpp"
#include "hal/api/edges.hpp"
#include "hal/api/line.hpp"
#include "hal/near.hpp"
#include "protocol/command/command.hpp"

namespace firmware {
namespace chain {
namespace {

using protocol::Command;
using protocol::CommandId;
using protocol::kMaxBoards;

/// Longer than the gap between the repeats of an import or a remote's key.
constexpr uint8_t kListenTicks = 200 / kTickMs;

/// Everything is sent again in turn, so that a board powered late is in step within 0.6 s.
constexpr uint8_t kReminderTicks = 32 / kTickMs;

struct State {
  uint8_t silent_ticks;
  uint8_t reminder_ticks;
  uint8_t turn;
  bool style_turn;

  /// A bit for each board that has yet to be told of its LEDs. The leader need not tell itself, so
  /// its turn goes to the style or the brightness.
  uint8_t stale;
  uint8_t states[kMaxBoards];
} state;

bool would_lead() {
  using namespace settings;
  return get(kLastBoard) != 0 && get(kPosition) == 0 && get(kMode) == kSweepMode;
}

Command news_for(State& s, uint8_t board) {
  if (board != 0) return {CommandId::kSetLeds, board, s.states[board]};
  s.style_turn = !s.style_turn;
  if (s.style_turn) return {CommandId::kStyle, 0, static_cast<uint8_t>(display::style())};
  return {CommandId::kBrightness, 0, display::brightness()};
}

void send_news() {
  State& s = hal::near(state);
  while (s.stale != 0 && !hal::line::sending() && !hal::edges::active()) {
    const uint8_t board = ++s.turn % kMaxBoards;
    const uint8_t mask = bit(board);
    if ((s.stale & mask) == 0) continue;
    s.stale ^= mask;
    if (board > settings::get(settings::kLastBoard)) continue;
    hal::line::send(news_for(s, board).bits());
  }
}

}  // namespace

void show(uint8_t board, uint8_t states) {
  if (board == settings::get(settings::kPosition)) return display::show(states);
  if (state.states[board] == states) return;
  state.states[board] = states;
  state.stale |= bit(board);
}

bool tick(bool commanded) {
  State& s = hal::near(state);
  if (commanded || !would_lead() || hal::edges::active()) {
    s.silent_ticks = 0;
    s.stale = 0xFF;
    return false;
  }
  if (s.silent_ticks == kListenTicks) return true;
  ++s.silent_ticks;
  return false;
}

void remind() {
  State& s = hal::near(state);
  if (++s.reminder_ticks % kReminderTicks != 0) return;
  s.stale |= bit(s.reminder_ticks / kReminderTicks % kMaxBoards);
}

void step() {
  if (state.silent_ticks == kListenTicks) send_news();
}

}  // namespace chain
}  // namespace firmware
