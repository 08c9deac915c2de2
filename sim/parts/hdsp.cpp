#include "sim/parts/hdsp.hpp"

#include <utility>

namespace sim {
namespace {

using namespace std::chrono_literals;

constexpr int kRows = 7;
constexpr int kGateWeights = 8 + 16 + 32;
constexpr uint64_t kAllDots = (uint64_t{1} << kRows * Hdsp::kCharacters) - 1;
constexpr uint64_t kPowerOnDots = 0x9E3779B97F4A7C15 & kAllDots;
constexpr Time kBoostStart = 5ms;

}  // namespace

void Hdsp::Delay::charge(Time now) {
  level_ *= std::exp(-to_seconds(now - since_) / seconds_);
  since_ = now;
  trips_at = now + from_seconds(seconds_ * std::log((1 - level_) / (1 - threshold_)));
}

void Hdsp::Delay::drain(Time now) {
  level_ = 1 - (1 - level_) * std::exp(-to_seconds(now - since_) / seconds_);
  since_ = now;
  trips_at.reset();
}

Hdsp::Hdsp(const HdspOptions& options)
    : options_(options),
      gate_(100e3 * 1e-9 * (1 + options.rc_error), options.threshold),
      fifth_(75e3 * 10e-9 * (1 + options.rc_error), options.threshold) {}

void Hdsp::drive(Time now, bool data, bool clock, bool select) {
  run_until(now);
  if (select && !selected_ && !boost_on(now)) {
    supplied_from_ = now + kBoostStart;
    dots_ = kPowerOnDots;
  }
  if (!select && selected_) deselected_ = supplied(now) ? now : kLongAgo;
  selected_ = select;

  if (select && data != data_) {
    require_at_least(30ns, fell_, now, "HDSP-2000", "data hold");
    data_ = data;
    data_changed_ = now;
  }
  const bool was_high = clock_;
  clock_ = clock || !select;
  if (was_high && !clock_) take_edge(now);
}

void Hdsp::run_until(Time now) {
  if (const auto at = gate_.trips_at; at && *at <= now) {
    edges_ = 0;
    close_gate(*at);
  }
  if (const auto at = fifth_.trips_at; at && *at <= now) {
    output_ = 0;
    fifth_.drain(*at);
  }
}

void Hdsp::take_edge(Time now) {
  require_at_least(70ns, data_changed_, now, "HDSP-2000", "data set-up");
  require_at_least(1us, fell_, now, "CD4024", "clock period");
  fell_ = now;
  const bool was_open = gate_.trips_at.has_value();
  if (supplied(now)) dots_ = (dots_ << 1 | static_cast<uint64_t>(data_)) & kAllDots;
  if (was_open && dots_ != flash_.dots) flash_.smeared = true;

  edges_ = (edges_ + 1) % 128;
  const bool open = (edges_ & kGateWeights) == kGateWeights;
  if (open && !was_open) open_gate(now);
  if (!open && was_open) close_gate(now);
}

void Hdsp::open_gate(Time now) {
  gate_.charge(now);
  if (output_ == kColumns) fifth_.drain(now);
  output_ = (output_ + 1) % 10;
  if (output_ == kColumns) fifth_.charge(now);
  flash_ = {now, {}, output_ <= kColumns && supplied(now) ? output_ : 0, dots_, false};
}

void Hdsp::close_gate(Time now) {
  gate_.drain(now);
  flash_.length = now - flash_.at;
  if (flash_.column != 0) gathered_[flash_.column - 1] = flash_.dots;
  if (flash_.column == kColumns) {
    frame_ = std::exchange(gathered_, {});
    duty_ = to_seconds(flash_.length) / to_seconds(now - std::exchange(frame_at_, now));
  }
  if (on_flash) on_flash(flash_);
}

std::vector<uint8_t> Hdsp::picture(Time now) const {
  std::vector<uint8_t> columns(size_t{kCharacters} * kColumns);
  for (size_t x = 0; x < columns.size() && now - frame_at_ < 20ms; ++x) {
    columns[x] = frame_[x % kColumns] >> (x / kColumns * kRows) & 0x7F;
  }
  return columns;
}

}  // namespace sim
