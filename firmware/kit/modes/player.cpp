#include "firmware/kit/modes/player.hpp"

#include "firmware/kit/light/sweeps.hpp"
#include "firmware/kit/modes/chain.hpp"
#include "firmware/kit/storage/settings.hpp"
#include "firmware/kit/storage/user_pattern.hpp"
#include "hal/near.hpp"
#include "protocol/command/command.hpp"

namespace firmware {
namespace player {
namespace {

using settings::kUserPattern;

constexpr uint8_t kStopped = 0xFF;

struct State {
  uint8_t pattern;
  uint8_t step;
  uint8_t wait_ms;
} state{};

[[gnu::noinline]] void show_everywhere(uint8_t states) {
  for (uint8_t board = 0; board != protocol::kMaxBoards; ++board) chain::show(board, states);
}

uint8_t design_of(uint8_t pattern) {
  return Sweep::kCount > kUserPattern && pattern > kUserPattern ? pattern - 1 : pattern;
}

[[gnu::noinline]] void take_step() {
  State& s = hal::near(state);
  if (s.pattern != kUserPattern) {
    const uint8_t boards = settings::chain_length();
    Sweep sweep;
    s.step = sweep.draw(design_of(s.pattern), s.step, 8 * boards);
    s.wait_ms = sweep.step_ms();
    for (uint8_t board = 0; board != boards; ++board) chain::show(board, sweep.states(board));
  } else if (user_pattern::readable()) {
    if (s.step >= user_pattern::frame_count()) s.step = 0;
    s.wait_ms = user_pattern::delay_ms();
    show_everywhere(user_pattern::frame(s.step++));
  } else {
    s.wait_ms = 1;
  }
}

}  // namespace

[[gnu::noinline]] void start(uint8_t pattern) {
  State& s = hal::near(state);
  s.pattern = pattern;
  s.step = 0;
  s.wait_ms = 1;
}

[[gnu::noinline]] void stop() {
  state.pattern = kStopped;
  show_everywhere(0);
}

bool playing() { return state.pattern != kStopped; }

bool playing_user_pattern() { return state.pattern == kUserPattern; }

bool about_to_step() {
  constexpr uint8_t kPacketMs = 4;
  return !playing_user_pattern() && state.wait_ms < kPacketMs;
}

void count_millisecond() {
  if (--state.wait_ms == 0 && playing()) take_step();
}

bool skip_millisecond() {
  uint8_t& wait_ms = hal::near(state.wait_ms);
  if (wait_ms == 1) return false;
  --wait_ms;
  return true;
}

}  // namespace player
}  // namespace firmware
