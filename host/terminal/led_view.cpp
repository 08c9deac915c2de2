#include "host/terminal/led_view.hpp"

#include <fmt/format.h>

#include <iostream>

#include "host/terminal/terminal.hpp"

namespace host {
namespace {

constexpr std::string_view kClearLine = "\r\x1b[K";

char plain_cell(double duty) {
  constexpr std::string_view kShades = ".-+*#";
  return kShades[std::lround(sim::apparent_brightness(duty) * (kShades.size() - 1))];
}

std::string glowing_cell(double duty) {
  if (!colour_allowed()) return {plain_cell(duty)};
  const sim::Colour colour = sim::glow_colour(0.14 + 0.72 * sim::apparent_brightness(duty));
  return fmt::format("\x1b[38;2;{};{};{}m●\x1b[0m", colour.red, colour.green, colour.blue);
}

}  // namespace

void LedView::finish() const {
  if (live_) std::cout << '\n' << std::flush;
}

void LedView::show(const sim::Scene& scene, std::string_view status) {
  const double seconds = sim::to_seconds(scene.end);
  std::string cells;
  if (live_) {
    const bool roomy = 2 * std::ssize(scene.duties) + 30 <= terminal_columns();
    for (const double duty : scene.duties) cells += glowing_cell(duty) + (roomy ? " " : "");
    // Wrapping is off for this line, or a narrow terminal would scroll.
    std::cout << fmt::format("\r\x1b[?7l  {} {}{:.1f} s {}\x1b[K\x1b[?7h", cells, status, seconds,
                             scene.line.size() > 1 ? "data" : "");
  } else {
    for (const double duty : scene.duties) cells += plain_cell(duty);
    if (cells != last_cells_) std::cout << fmt::format("{:7.2f} {}\n", seconds, cells);
    last_cells_ = cells;
  }
  std::cout.flush();
}

void LedView::say(std::string_view text) const {
  std::cout << (live_ ? kClearLine : "") << text << '\n' << std::flush;
}

}  // namespace host
