#pragma once

#include <optional>
#include <string>

#include "sim/record/panel_picture.hpp"

namespace host {

/// Shows a simulated panel on standard output, and records it as a GIF if given a path.
class PanelView {
 public:
  enum class Output { kLive, kPlain, kNone };

  PanelView(Output output, std::string gif) : output_(output), gif_path_(std::move(gif)) {}

  void show(const sim::Panel& panel, sim::Time duration);
  void finish();

 private:
  Output output_;
  std::string gif_path_;
  std::optional<sim::GifWriter> gif_;
  sim::Time unrecorded_{};
  std::string last_text_;
};

}  // namespace host
