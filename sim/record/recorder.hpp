#pragma once

#include <optional>

#include "sim/boards/circuit.hpp"
#include "sim/record/gif.hpp"
#include "sim/record/kit_picture.hpp"
#include "sim/record/vcd.hpp"

namespace sim {

/// Runs a circuit a frame at a time, and keeps what it sees as a VCD trace and a GIF.
class Recorder {
 public:
  static constexpr Time kFrameTime = std::chrono::milliseconds(20);

  /// An empty path means no such file.
  Recorder(Circuit& circuit, const std::filesystem::path& vcd, const std::filesystem::path& gif);
  ~Recorder();
  Recorder(const Recorder&) = delete;
  Recorder& operator=(const Recorder&) = delete;

  Scene run_frame();

  /// The same, where the caller runs the circuit to the time that it is given.
  Scene run_frame(const std::function<void(Time)>& run_until);

  void finish();

 private:
  void note_line();
  void note_leds(size_t index);

  Circuit& circuit_;
  std::vector<LightMeter> meters_;
  Scene scene_;
  std::optional<VcdWriter> vcd_;
  std::optional<GifWriter> gif_;
};

}  // namespace sim
