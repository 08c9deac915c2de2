#include "sim/recorder.hpp"

#include <fmt/format.h>

namespace sim {

Recorder::Recorder(Rig& rig, const std::filesystem::path& vcd, const std::filesystem::path& gif)
    : rig_(rig) {
  const size_t leds = kLeds * rig.size();
  if (!gif.empty()) {
    const Picture blank = portrait({.duties = std::vector<double>(leds), .line = {Edge{}}});
    gif_.emplace(gif, blank.width, blank.height, portrait_palette());
  }
  if (!vcd.empty()) {
    std::vector<std::string> signals{"data"};
    for (size_t led = 1; led <= leds; ++led) signals.push_back(fmt::format("led{}", led));
    vcd_.emplace(vcd, signals);
  }
  for (size_t i = 0; i < rig.size(); ++i) {
    meters_.emplace_back(rig.board(i));
    if (!vcd_) continue;
    rig.board(i).on_change = [this, i] { note_leds(i); };
    note_leds(i);
  }
  rig_.on_line_change = [this] { note_line(); };
  note_line();
}

Recorder::~Recorder() {
  rig_.on_line_change = nullptr;
  for (size_t i = 0; i < rig_.size(); ++i) rig_.board(i).on_change = nullptr;
}

void Recorder::note_line() {
  scene_.line.push_back({rig_.now(), rig_.line()});
  if (vcd_) vcd_->set(rig_.now(), 0, rig_.line());
}

void Recorder::note_leds(size_t index) {
  const Board& board = rig_.board(index);
  for (int led = 0; led < kLeds; ++led) {
    vcd_->set(board.chip.now(), 1 + kLeds * index + led, (board.driven() >> led & 1) != 0);
  }
}

Scene Recorder::run_frame() {
  scene_ = {.begin = rig_.now(), .end = rig_.now() + kFrameTime};
  note_line();
  rig_.run_until(scene_.end);
  for (LightMeter& meter : meters_) {
    std::ranges::copy(meter.read(), std::back_inserter(scene_.duties));
  }
  if (vcd_) vcd_->flush(scene_.end);
  if (gif_) gif_->add(portrait(scene_), kFrameTime);
  return scene_;
}

void Recorder::finish() {
  if (gif_) gif_->finish();
}

}  // namespace sim
