#include "firmware/kit/modes/range.hpp"

#include "firmware/kit/light/display.hpp"
#include "firmware/kit/modes/gauge.hpp"
#include "firmware/kit/storage/settings.hpp"
#include "hal/api/system.hpp"
#include "hal/near.hpp"
#include "protocol/settings/range.hpp"

namespace firmware {
namespace range {
namespace {

using namespace settings;
using protocol::Range;

// Of every 256 samples, the first few let the bandgap settle, and the next few measure it.
constexpr uint8_t kSettlingSamples = 6;
constexpr uint8_t kBandgapSamples = 4;

/// A voltage is worked out this much more finely than a Range holds it.
constexpr uint8_t kFineSteps = 16;

constexpr uint8_t kBlinkBit = 16;  ///< Of a count of readings, which take 16 ms.

enum class Asking : uint8_t { kNothing, kEmpty, kFull };

/// A click's reset keeps the first two. The rest are set before they are used, but for `readings`,
/// which may begin anywhere.
HAL_KEPT struct State {
  Asking asking;
  uint16_t given_empty;
  bool clicked;
  uint8_t readings;
  bool in_use;
  uint8_t turn;
  uint16_t bandgap_sum;
  Range range;
} state;

/// dividend / divisor, in 128ths. The divisor must be under 32,768, and the result fit.
[[gnu::noinline]] uint16_t in_128ths(uint16_t dividend, uint16_t divisor) {
  uint16_t quotient = dividend / divisor;
  uint16_t rest = dividend % divisor;
  for (uint8_t bits = 7; bits != 0; --bits) {
    quotient *= 2;
    rest *= 2;
    if (rest < divisor) continue;
    rest -= divisor;
    ++quotient;
  }
  return quotient;
}

/// The ADC rounds down, so each sample stands for half a count more.
uint16_t fine_voltage(const State& s, uint16_t line_sum) {
  static_assert(Range::kStepsInTheBandgap == 128 && kSamples == kFineSteps * kBandgapSamples,
                "the ratio of the two sums is then in the right unit");
  return in_128ths(line_sum + kSamples / 2, s.bandgap_sum + kBandgapSamples / 2);
}

void store(Range range) {
  uint8_t digits[Range::kDigits];
  range.to_digits(digits);
  for (uint8_t i = 0; i != Range::kDigits; ++i) set(static_cast<Choice>(kRange + i), digits[i]);
}

void take_answer(State& s, uint16_t line_sum) {
  const uint16_t voltage = (fine_voltage(s, line_sum) + kFineSteps / 2) / kFineSteps;
  if (s.asking == Asking::kEmpty) {
    s.given_empty = voltage;
    s.asking = Asking::kFull;
    return;
  }
  const bool alike =
      static_cast<uint16_t>(voltage - s.given_empty + Range::kNarrowest) < 2 * Range::kNarrowest;
  store({alike ? voltage : s.given_empty, voltage});
  s.asking = Asking::kNothing;
  restart();
}

}  // namespace

void begin_clicks() {
  set(kMode, kMeterMode);
  if (get(kView) > kPeakHold) set(kView, kBar);
  state.asking = Asking::kEmpty;
  state.clicked = false;
}

bool take_clicks(uint8_t count) {
  State& s = hal::near(state);
  if (s.asking == Asking::kNothing) return false;
  s.clicked = count == 1;
  if (!s.clicked) s.asking = Asking::kNothing;
  return true;
}

void forget_clicks() { state.asking = Asking::kNothing; }

void restart() {
  State& s = hal::near(state);
  s.range = Range::from_digits(all() + kRange);
  s.in_use = get(kView) <= kPeakHold && (s.asking != Asking::kNothing || s.range.is_set());
  s.turn = 0;
}

bool wants_bandgap() { return state.in_use && state.turn < kSettlingSamples + kBandgapSamples; }

bool take_sample(uint16_t sample) {
  State& s = hal::near(state);
  const bool ours = wants_bandgap();
  if (ours) s.bandgap_sum = s.turn < kSettlingSamples ? 0 : s.bandgap_sum + sample;
  ++s.turn;
  return ours;
}

bool prompt(uint16_t sum) {
  State& s = hal::near(state);
  if (s.asking == Asking::kNothing) return false;
  const int8_t led = (++s.readings & kBlinkBit) != 0 ? -1 : s.asking == Asking::kEmpty ? 0 : 7;
  display::show_gauge(0, led * display::kLedWidth);
  if (s.clicked) take_answer(s, sum);
  s.clicked = false;
  return true;
}

int16_t level(uint16_t sum) {
  State& s = hal::near(state);
  if (!s.in_use) return level_in_the_supply(sum);
  int16_t part = fine_voltage(s, sum) - kFineSteps * s.range.empty;
  int16_t width = s.range.full - s.range.empty;
  if (width < 0) {  // A sensor may fall as its tank fills.
    part = -part;
    width = -width;
  }
  if (part < 0) return 0;
  static_assert(kFineSteps * 128 == gauge::kFullScale + 1, "this ratio too is in the right unit");
  return part < kFineSteps * width ? in_128ths(part, width) : gauge::kFullScale;
}

}  // namespace range
}  // namespace firmware
