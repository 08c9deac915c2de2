#include "host/terminal/panel_view.hpp"

#include <fmt/format.h>

#include <iostream>

#include "host/terminal/terminal.hpp"

namespace host {
namespace {

using namespace std::chrono_literals;

std::string plain_cell(const sim::Panel& panel, int x, int y) {
  const auto [red, green, blue] = panel.lights[y * panel.width + x];
  if (!panel.coloured) return green > 0.004 ? "#" : ".";
  const auto digit = [](double duty) {
    return std::min(15L, std::lround(duty / sim::kKitDuty * 15));
  };
  return fmt::format("{}{:X}{:X}{:X}", x == 0 ? "" : " ", digit(red), digit(green), digit(blue));
}

std::string draw(const sim::Panel& panel, bool glowing) {
  const char* gap =
      2 * panel.width + panel.gaps_before(panel.width - 1) <= terminal_columns() ? " " : "";
  std::string text;
  for (int y = 0; y < panel.height; ++y) {
    for (int x = 0; x < panel.width; ++x) {
      if (panel.gaps_before(x) != panel.gaps_before(x - 1)) text += ' ';
      const sim::Colour colour = sim::colour_at(panel, x, y);
      text += glowing ? fmt::format("\x1b[38;2;{};{};{}m●{}", colour.red, colour.green, colour.blue,
                                    gap)
                      : plain_cell(panel, x, y);
    }
    text += glowing ? "\x1b[0m\n" : "\n";
  }
  return text;
}

}  // namespace

void PanelView::show(const sim::Panel& panel, sim::Time duration) {
  if (!gif_path_.empty()) {
    sim::Picture picture = sim::panel_picture(panel);
    if (!gif_) gif_.emplace(gif_path_, picture.width, picture.height, sim::panel_palette(panel));
    unrecorded_ += duration;
    if (unrecorded_ >= 20ms) {  // Browsers slow down any frame that is shorter.
      gif_->add(std::move(picture), unrecorded_ - unrecorded_ % 10ms);
      unrecorded_ %= 10ms;
    }
  }
  const bool live = output_ == Output::kLive;
  const std::string text = draw(panel, live && colour_allowed());
  if (output_ == Output::kNone || text == last_text_) return;
  if (!last_text_.empty()) std::cout << (live ? fmt::format("\r\x1b[{}A", panel.height) : "\n");
  std::cout << (live ? "\x1b[?7l" : "") << text << (live ? "\x1b[?7h" : "") << std::flush;
  last_text_ = text;
}

void PanelView::finish() {
  if (gif_) gif_->finish();
}

}  // namespace host
