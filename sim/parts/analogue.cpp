#include "sim/parts/analogue.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>
#include <sndfile.hh>

#include "io/files.hpp"

namespace sim {

Analogue voltage_source(std::function<double(Time)> volts, double ohms) {
  return [volts = std::move(volts), ohms](Time now, const Source&) {
    return Source::behind(ohms, volts(now));
  };
}

Analogue resistor_and_capacitor(double supply_volts, double ohms, double farads) {
  return [=, volts = 0.0, then = Time{}](Time now, const Source& line) mutable {
    constexpr double kSeriesOhms = 220;
    const Source charging =
        Source::behind(std::max(ohms, 1.0), supply_volts) + line.through(kSeriesOhms);
    if (now > then) {
      const double spans = to_seconds(now - then) * charging.siemens / farads;
      volts = std::lerp(charging.volts, volts, std::exp(-spans));
      then = now;
    }
    return Source::behind(kSeriesOhms, volts);
  };
}

double Sound::at(Time time) const {
  const double place = to_seconds(time) * rate;
  if (place < 0 || place + 1 >= static_cast<double>(samples.size())) return 0;
  const auto index = static_cast<size_t>(place);
  return std::lerp(samples[index], samples[index + 1], place - static_cast<double>(index));
}

Sound load_sound(const std::filesystem::path& path) {
  SndfileHandle file(path.c_str());
  if (file.error() != 0) {
    throw io::Error(fmt::format("cannot read {} as sound: {}", path.string(), file.strError()));
  }
  Sound sound{.samples = {}, .rate = static_cast<double>(file.samplerate())};
  for (std::vector<float> frame(file.channels()); file.readf(frame.data(), 1) == 1;) {
    sound.samples.push_back(std::reduce(frame.begin(), frame.end()) / file.channels());
  }
  return sound;
}

}  // namespace sim
