#include "firmware/kit/modes/meter.hpp"

#include "firmware/kit/light/display.hpp"
#include "firmware/kit/modes/flags.hpp"
#include "firmware/kit/modes/gauge.hpp"
#include "firmware/kit/modes/range.hpp"
#include "firmware/kit/storage/saving.hpp"
#include "firmware/kit/storage/settings.hpp"
#include "hal/api/adc.hpp"
#include "hal/api/line.hpp"
#include "hal/near.hpp"
#include "protocol/log_width.hpp"

namespace firmware {
namespace meter {
namespace {

using namespace settings;
using flags::Metering;
using gauge::kFullScale;
using range::kSamples;

constexpr uint8_t kPeakHoldReadings = 61;
constexpr uint8_t kPeakFall = 32;

/// The level holds still within the width of noise of 3 ADC steps either way. A chain needs finer
/// steps, and relies on the averaging.
constexpr uint8_t kSlackAlone = 12;
constexpr uint8_t kSlackInAChain = 5;

/// A reading this near to either end counts as that end.
constexpr uint8_t kStickyEnd = 5;

// The resistance view counts samples until the capacitor reaches 63 %, which takes R times C.
// For 1 megohm and 47 nF that is 184 samples, of which the first two go uncounted.
constexpr uint8_t kDrainSamples = 4;
constexpr uint16_t kCharged = 1024 * 632L / 1000;
constexpr uint16_t kSumPerSample = 0xFFFF / 182;

struct State {
  uint8_t samples;
  uint8_t hold;
  uint16_t sum;
  uint16_t least;
  uint16_t most;
  uint16_t level;
  uint16_t peak;
} state;

View view() { return static_cast<View>(settings::get(settings::kView)); }

void start_conversion() {
  const bool bandgap = view() == kBattery || range::wants_bandgap();
  hal::adc::start(bandgap ? hal::adc::Input::kBandgap : hal::adc::Input::kDataLine);
}

void steady(State& s, int16_t reading) {
  const uint8_t slack = settings::alone() ? kSlackAlone : kSlackInAChain;
  if (reading < kStickyEnd) {
    reading = 0;
  } else if (reading >= static_cast<int16_t>(kFullScale - kStickyEnd)) {
    reading = kFullScale;
  } else if (static_cast<uint16_t>(reading - s.level + slack) <= static_cast<uint8_t>(2 * slack)) {
    return;
  }
  s.level = reading;
}

void hold_peak(State& s) {
  if (s.hold != 0) {
    --s.hold;
  } else {
    s.peak -= kPeakFall;
  }
  if (static_cast<int16_t>(s.peak) <= static_cast<int16_t>(s.level)) {
    s.peak = s.level;
    s.hold = kPeakHoldReadings;
  }
}

/// The swing needs no knowledge of the bias. Its logarithm has 10 steps to 3 dB, or one LED.
void show_audio(State& s) {
  constexpr uint16_t kRailToRail = 1000;
  constexpr uint8_t kLoudest = protocol::log_width(2 * kRailToRail);
  constexpr uint8_t kSilence = 1;
  constexpr uint8_t kLevelsInAStep = 8;  // So that the slack is about one step.
  const uint8_t loudness = protocol::log_width(2 * (s.most - s.least));
  steady(s, kLevelsInAStep * (kLoudest - loudness));
  if (loudness <= kSilence) return gauge::show_bar(0);

  constexpr uint8_t kLevelsInAnLed = 10 * kLevelsInAStep;
  constexpr uint8_t kQuartersInALevel =
      (4 * display::kLedWidth + kLevelsInAnLed / 2) / kLevelsInAnLed;
  gauge::show_bar_short_by(kQuartersInALevel * s.level / 4);
}

/// The bandgap reads 1,126 divided by the supply in volts, so its reciprocal rises with the supply.
int16_t battery_level(uint16_t sum) {
  constexpr uint16_t kDividend = 0xFFFF;
  constexpr uint8_t kStepsInAVolt = kDividend / 1126;
  constexpr uint8_t kStepsInAnLed = kStepsInAVolt / 2;
  constexpr uint8_t kLevelsInAStep = (display::kLedWidth + kStepsInAnLed / 2) / kStepsInAnLed;

  // The scale begins at 1.5 V, and two steps make up for the rounding just above.
  constexpr uint8_t kEmpty = 3 * kStepsInAnLed + 2;
  return kLevelsInAStep * (kDividend / (sum / kSamples) - kEmpty);
}

[[gnu::noinline]] void show(State& s) {
  if (range::prompt(s.sum)) return;
  if (view() == kAudio) return show_audio(s);
  steady(s, view() == kBattery ? battery_level(s.sum) : range::level(s.sum));
  hold_peak(s);
  if (view() == kDot) return gauge::show_dot(s.level);
  if (view() >= kResistance) return display::show_gauge(s.level, -display::kLedWidth);
  gauge::show_bar(s.level, view() == kPeakHold ? s.peak : 0);
}

/// True when the sample completes a reading.
bool take(State& s, uint16_t sample) {
  if (s.samples++ == 0) {
    s.sum = 0;
    s.least = s.most = sample;
  }
  if (view() != kResistance) {
    s.sum += sample;
    if (sample < s.least) s.least = sample;
    if (sample > s.most) s.most = sample;
    return s.samples == kSamples;
  }

  if (s.samples < kDrainSamples) {
    hal::line::pull_low();
    return false;
  }
  hal::line::release();
  if (s.samples <= kDrainSamples + 1) return false;
  if (sample >= kCharged) return true;
  s.sum += kSumPerSample;
  return s.sum > 0xFFFF - kSumPerSample;
}

}  // namespace

void start() {
  Metering::set();
  state.peak = 0;
  reclaim_adc();
}

void stop() {
  Metering::clear();
  reclaim_adc();
}

bool running() { return Metering::is_set(); }

void reclaim_adc() {
  state.samples = 0;
  range::restart();
  if (saving::busy()) return;
  hal::adc::stop();
  if (running()) start_conversion();
}

void step() {
  if (!hal::adc::ready()) return;
  const uint16_t sample = hal::adc::read();
  const bool for_range = range::take_sample(sample);
  start_conversion();
  if (for_range) return;
  State& s = hal::near(state);
  if (take(s, sample)) {
    s.samples = 0;
    show(s);
  }
}

}  // namespace meter
}  // namespace firmware
