#include "host/kit/settings.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "host/io_names.hpp"
#include "protocol/settings/message.hpp"
#include "protocol/settings/range.hpp"

namespace host::kit {
namespace {

using namespace protocol::choices;
using protocol::Range;

constexpr uint8_t kKeep = protocol::SettingsMessage::kKeep;

std::vector<std::string> eight_numbers(int first, int step) {
  std::vector<std::string> numbers(8);
  for (int i = 0; i < 8; ++i) numbers[i] = std::to_string(first + i * step);
  return numbers;
}

std::vector<std::string> speeds() {
  std::vector<std::string> words;
  for (const int quarters : kSpeedQuarters.quarters)
    words.push_back(fmt::format("{}", quarters / 4.0));
  return words;
}

uint16_t steps_for(double volts, const RangeOptions& options) {
  constexpr double kHighestSupply = 5.5;
  const double on_the_pin = volts / options.divider;
  if (on_the_pin > kHighestSupply) {
    fail(
        "{} V would put {:.2f} V on the pin, and no supply is over {} V. Divide it down, and give "
        "the ratio as --divider",
        volts, on_the_pin, kHighestSupply);
  }
  return std::lround(on_the_pin / options.bandgap * Range::kStepsInTheBandgap);
}

}  // namespace

std::span<const Setting> settings() {
  static const std::vector<Setting> kSettings{
      {"mode", kMode, "What the kit does by itself", {"sweep", "meter", "display"}},
      {"sweep",
       kPattern,
       "The pattern that it plays",
       {"scanner", "chase", "bounce", "fill", "converge", "comet", "pump", "curtains", "ripple",
        "own"},
       true},
      {"style", kStyle, "How an LED changes", {"incandescent", "direct", "sparkle", "drift"}},
      {"brightness", kDimming, "The brightness", eight_numbers(8, -1)},
      {"speed", kSpeed, "How fast the built-in patterns go", speeds()},
      {"view",
       kView,
       "What the meter shows",
       {"bar", "dot", "peak", "audio", "resistance", "battery"},
       true},
      {"position", kPosition, "The board's place in a chain", eight_numbers(0, 1)},
      {"length", kLastBoard, "The number of boards in its chain", eight_numbers(1, 1)}};
  return kSettings;
}

const Setting& setting_for(Choice choice) {
  return *std::ranges::find(settings(), choice, &Setting::choice);
}

uint8_t Setting::value_of(std::string_view word) const {
  const auto found = std::ranges::find(words, lower_case(word));
  if (found != words.end()) return found - words.begin();
  const long number = parse_number(word).value_or(-1);
  if (choice == kPattern && number == 0) return kUserPattern;  // As on the remote.
  if (numbered && number >= 1 && number <= std::min<long>(9, std::ssize(words))) return number - 1;
  fail("'{}' is no {}; choose from {}", word, name, listed());
}

std::string Setting::listed() const {
  std::vector<std::string> in_order = words;
  if (is_a_number()) std::ranges::sort(in_order);
  return fmt::format("{}", fmt::join(in_order, ", "));
}

std::string Setting::word_for(uint8_t value) const {
  return value < words.size() ? words[value] : fmt::format("number-{}", value + 1);
}

Changes::Changes() { values_.fill(kKeep); }

std::optional<uint8_t> Changes::get(Choice choice) const {
  return values_[choice] == kKeep ? std::nullopt : std::optional(values_[choice]);
}

void Changes::set(const RangeOptions& options) {
  if (options.none) return Range{}.to_digits(&values_[kRange]);
  if (!options.empty || !options.full) return;
  const Range range{steps_for(*options.empty, options), steps_for(*options.full, options)};
  if (std::abs(range.full - range.empty) < Range::kNarrowest) {
    fail("--empty and --full must be at least {:.2f} V apart",
         options.divider * options.bandgap * (Range::kNarrowest + 1) / Range::kStepsInTheBandgap);
  }
  range.to_digits(&values_[kRange]);
}

bool Changes::sets_a_range() const { return get(kRange) && range_in(values_); }

std::optional<std::array<double, 2>> range_in(const Values& values) {
  const Range range = Range::from_digits(&values[kRange]);
  if (!range.is_set()) return std::nullopt;
  constexpr double kStep = kTypicalBandgap / Range::kStepsInTheBandgap;
  return std::array{range.empty * kStep, range.full * kStep};
}

}  // namespace host::kit
