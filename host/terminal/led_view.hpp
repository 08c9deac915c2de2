#pragma once

#include <string>
#include <string_view>

#include "sim/record/kit_picture.hpp"

namespace host {

/// Shows the simulated LEDs on standard output: glowing in place on a terminal, or else as a line
/// of plain text for each frame that differs from the last.
class LedView {
 public:
  explicit LedView(bool live) : live_(live) {}

  /// `status` goes beside the LEDs on a terminal.
  void show(const sim::Scene& scene, std::string_view status);
  void finish() const;

  /// A line of commentary, which stays on the screen.
  void say(std::string_view text) const;

 private:
  bool live_;
  std::string last_cells_;
};

}  // namespace host
