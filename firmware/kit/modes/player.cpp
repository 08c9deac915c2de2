#include "firmware/kit/modes/player.hpp"

#include "firmware/kit/light/sweeps.hpp"
#include "firmware/kit/modes/chain.hpp"
#include "firmware/kit/storage/settings.hpp"
#include "firmware/kit/storage/user_pattern.hpp"
#include "hal/flash.hpp"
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

  /// It goes round this many more times before the step. One byte is much quicker to count down.
  uint8_t wait_laps;
  uint8_t wait_ms;
} state{};

const settings::SpeedTable kSpeedQuarters HAL_FLASH = settings::kSpeedQuarters;

uint8_t design_of(uint8_t pattern) {
  return Sweep::kCount > kUserPattern && pattern > kUserPattern ? pattern - 1 : pattern;
}

void step_sweep(State& s) {
  const uint8_t boards = settings::chain_length();
  Sweep sweep;
  s.step = sweep.draw(design_of(s.pattern), s.step, 8 * boards);
  const uint8_t speed = settings::get(settings::kSpeed);
  const uint16_t step_ms = 4U * sweep.step_ms() / hal::from_flash(kSpeedQuarters.quarters[speed]);
  s.wait_laps = (step_ms - 1) / 256;
  s.wait_ms = step_ms % 256;
  for (uint8_t board = 0; board != boards; ++board) chain::show(board, sweep.states(board));
}

/// A frame is a slice for each board that the pattern spans. They repeat along a longer chain.
void step_user_pattern(State& s) {
  const uint8_t last_slice = settings::get(settings::kLastSlice);
  if (s.step >= user_pattern::frame_count()) s.step = 0;
  s.wait_ms = user_pattern::delay_ms();
  const uint8_t first = s.step;
  s.step += last_slice + 1;
  for (uint8_t board = 0, slice = first; board != protocol::kMaxBoards; ++board) {
    chain::show(board, user_pattern::frame(slice));
    if (++slice == s.step) slice = first;
  }
}

[[gnu::noinline]] void take_step() {
  State& s = hal::near(state);
  if (s.wait_laps != 0) {
    --s.wait_laps;
  } else if (s.pattern != kUserPattern) {
    step_sweep(s);
  } else if (user_pattern::readable()) {
    step_user_pattern(s);
  } else {
    s.wait_ms = 1;
  }
}

}  // namespace

[[gnu::noinline]] void start(uint8_t pattern) {
  State& s = hal::near(state);
  s.pattern = pattern;
  s.step = s.wait_laps = 0;
  s.wait_ms = 1;
}

[[gnu::noinline]] void stop() {
  state.pattern = kStopped;
  for (uint8_t board = 0; board != protocol::kMaxBoards; ++board) chain::show(board, 0);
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
  uint8_t& wait_ms = state.wait_ms;
  if (wait_ms == 1) return false;
  --wait_ms;
  return true;
}

}  // namespace player
}  // namespace firmware
