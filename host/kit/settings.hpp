// A kit's settings as a user types and reads them.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "protocol/settings/choices.hpp"

namespace host::kit {

/// One for each choice.
using Values = std::array<uint8_t, protocol::choices::kChoices>;

struct Setting {
  std::string_view name;
  protocol::choices::Choice choice;
  std::string_view help;
  std::vector<std::string> words;  ///< For each value in turn.
  bool numbered = false;           ///< The guide numbers them from 1, and that may be typed too.

  /// Throws, with what it takes, if the word is none of them.
  uint8_t value_of(std::string_view word) const;
  std::string word_for(uint8_t value) const;

  bool is_a_number() const { return words[0][0] <= '9'; }
  std::string listed() const;
};

std::span<const Setting> settings();
const Setting& setting_for(protocol::choices::Choice choice);

/// The bandgap that the chip's datasheet gives as typical.
constexpr double kTypicalBandgap = 1.1;

/// A meter's range as a user gives it.
struct RangeOptions {
  std::optional<double> empty;
  std::optional<double> full;
  double divider = 1;
  double bandgap = kTypicalBandgap;
  bool none = false;
};

/// What is to be set. Any other choice stays as it is.
class Changes {
 public:
  Changes();

  void set(protocol::choices::Choice choice, uint8_t value) { values_[choice] = value; }
  void set(const RangeOptions& options);
  std::optional<uint8_t> get(protocol::choices::Choice choice) const;

  bool empty() const { return values_ == Changes().values_; }
  bool sets_a_range() const;

  /// As a settings message has them.
  const Values& values() const { return values_; }

 private:
  Values values_{};
};

/// The volts on the pin for empty and for full, by a typical bandgap. Nothing if there is no range.
std::optional<std::array<double, 2>> range_in(const Values& values);

}  // namespace host::kit
