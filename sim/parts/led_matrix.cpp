#include "sim/parts/led_matrix.hpp"

#include <bit>

namespace sim {
namespace {

using namespace std::chrono_literals;

constexpr int kTopRowBit = 41;
constexpr uint64_t kWordMask = (uint64_t{1} << 48) - 1;
constexpr uint64_t kColumnMask = (uint64_t{1} << LedMatrix::kColumns) - 1;

constexpr Time kShortestPulse = 20ns;
constexpr Time kRowTurnOff = 2us;    ///< Assumed, for a row's transistor.
constexpr Time kLongestFlash = 1ms;  ///< As in the original, at 125 Hz.

}  // namespace

void LedMatrix::drive(Time now, Lines lines) {
  if (lines == lines_) return;
  shift(now, lines);
  if (lines.latch && latched_ != shifted_) {
    if (!lines_.blank)
      io::fail("at {:.6f} s a row was latched while lit, which shows a ghost", to_seconds(now));
    latched_ = shifted_;
    latched_at_ = now;
  }
  if (lines_.blank && !lines.blank) light(now);
  if (lit_ && lines.blank) darken(now);
  lines_ = lines;
}

void LedMatrix::release(Time now) {
  if (lit_) darken(now);
  lines_ = {};
}

void LedMatrix::shift(Time now, Lines lines) {
  if (lines.data != lines_.data) data_changed_ = now;
  if (lines.clock != lines_.clock) {
    require_at_least(kShortestPulse, clock_changed_, now, "STP16CP05", "clock pulse");
    clock_changed_ = now;
  }
  if (lines.latch && !lines_.latch) {
    require_at_least(kShortestPulse, clock_changed_, now, "STP16CP05", "latch set-up");
  }
  if (!lines.clock || lines_.clock) return;
  require_at_least(kShortestPulse, data_changed_, now, "STP16CP05", "data set-up");
  shifted_ = (shifted_ << 1 | static_cast<uint64_t>(lines.data)) & kWordMask;
}

void LedMatrix::light(Time now) {
  const uint64_t rows = latched_ >> kTopRowBit;
  if (rows == 0) return;
  if (!std::has_single_bit(rows))
    io::fail("at {:.6f} s several rows were lit at once", to_seconds(now));
  require_at_least(kRowTurnOff, latched_at_, now, "display", "wait against a ghost row");
  lit_ = true;
  row_ = std::countr_zero(rows);
  Flash& flash = latest_[row_];
  require_at_least(8 * flash.length, flash.at, now, "display",
                   "time between two lightings of a row");
  duty_ = to_seconds(flash.length) / to_seconds(now - flash.at);
  flash = {now, {}, row_, latched_ & kColumnMask};
}

void LedMatrix::darken(Time now) {
  run_until(now);
  lit_ = false;
  latest_[row_].length = now - latest_[row_].at;
  if (row_ == kRows - 1) frame_ = latest_;
  if (on_flash) on_flash(latest_[row_]);
}

void LedMatrix::run_until(Time now) const {
  if (lit_ && now - latest_[row_].at > kLongestFlash) {
    io::fail("at {:.6f} s row {} had been lit for over 1 ms, which burns it", to_seconds(now),
             row_ + 1);
  }
}

void LedMatrix::lose_power() { shifted_ = latched_ = kJunk; }

std::vector<uint8_t> LedMatrix::picture(Time now) const {
  std::vector<uint8_t> columns(kColumns);
  for (const Flash& flash : frame_) {
    for (int x = 0; x < kColumns && now - flash.at < 20ms; ++x) {
      columns[x] |= (flash.columns >> x & 1) << flash.row;
    }
  }
  return columns;
}

double LedMatrix::afterglow(Time now, Time constant) const {
  const Flash& flash = latest_[row_];
  const double share = 1.0 * std::popcount(flash.columns) / kColumns;
  return lit_ ? share
              : share * std::exp(-to_seconds(now - flash.at - flash.length) / to_seconds(constant));
}

}  // namespace sim
