#include "sim/record/recorder.hpp"

#include <fmt/format.h>

namespace sim {

Recorder::Recorder(Circuit& circuit, const std::filesystem::path& vcd,
                   const std::filesystem::path& gif)
    : circuit_(circuit) {
  const size_t leds = kLeds * circuit.size();
  if (!gif.empty()) {
    const Picture blank = kit_picture({.duties = std::vector<double>(leds), .line = {Edge{}}});
    gif_.emplace(gif, blank.width, blank.height, kit_palette());
  }
  if (!vcd.empty()) {
    std::vector<std::string> signals{"data"};
    for (size_t led = 1; led <= leds; ++led) signals.push_back(fmt::format("led{}", led));
    vcd_.emplace(vcd, signals);
  }
  for (size_t i = 0; i < circuit.size(); ++i) {
    meters_.emplace_back(circuit.board(i));
    if (!vcd_) continue;
    circuit.board(i).on_change = [this, i] { note_leds(i); };
    note_leds(i);
  }
  circuit_.on_line_change = [this] { note_line(); };
  note_line();
}

Recorder::~Recorder() {
  circuit_.on_line_change = nullptr;
  for (size_t i = 0; i < circuit_.size(); ++i) circuit_.board(i).on_change = nullptr;
}

void Recorder::note_line() {
  scene_.line.push_back({circuit_.now(), circuit_.line()});
  if (vcd_) vcd_->set(circuit_.now(), 0, circuit_.line());
}

void Recorder::note_leds(size_t index) {
  const Board& board = circuit_.board(index);
  for (int led = 0; led < kLeds; ++led) {
    vcd_->set(board.chip.now(), 1 + kLeds * index + led, (board.driven() >> led & 1) != 0);
  }
}

Scene Recorder::run_frame() {
  return run_frame([this](Time end) { circuit_.run_until(end); });
}

Scene Recorder::run_frame(const std::function<void(Time)>& run_until) {
  scene_ = {.begin = circuit_.now(), .end = circuit_.now() + kFrameTime};
  note_line();
  run_until(scene_.end);
  for (LightMeter& meter : meters_) {
    std::ranges::copy(meter.read(), std::back_inserter(scene_.duties));
  }
  if (vcd_) vcd_->flush(scene_.end);
  if (gif_) gif_->add(kit_picture(scene_), kFrameTime);
  return scene_;
}

void Recorder::finish() {
  if (gif_) gif_->finish();
}

}  // namespace sim
