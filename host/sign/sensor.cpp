#include "host/sign/sensor.hpp"

#include <charconv>
#include <cmath>
#include <mutex>
#include <thread>

#include "host/io_names.hpp"

namespace host {
namespace {

/// From the nine bytes of a DS18B20's scratchpad and the verdict on their CRC, as Linux shows them.
bool scratchpad_failed(std::string_view text, double thousandths) {
  const auto fields = words(text, " \n");
  const bool unplugged = text.starts_with("00 00 00 00 00") || text.starts_with("ff ff ff ff ff");

  // It holds 85 degrees from power-on until its first conversion, which changes the seventh byte.
  const bool unconverted = thousandths == 85'000 && (fields.size() < 7 || fields[6] != "10");
  return text.find(" NO") != std::string_view::npos || unplugged || unconverted;
}

std::optional<Sensor::Reading> read_sensor(const std::string& path) {
  const std::string contents = io::read_file(path, 1);
  const size_t mark = contents.rfind("t=");
  const std::string_view text =
      trim(std::string_view(contents).substr(mark == std::string::npos ? 0 : mark + 2));
  const bool one_wire = mark != std::string::npos || path.find("/28-") != std::string::npos;
  if (text.empty() && one_wire) return std::nullopt;

  double value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc() || end != text.end() || !(std::abs(value) < 1e9))
    fail("{} does not hold a number", path);
  const bool whole = text.find('.') == std::string_view::npos;
  if (one_wire && whole &&
      (value < -55'000 || value > 125'000 || scratchpad_failed(contents, value)))
    return std::nullopt;
  return Sensor::Reading{value, whole};
}

/// This returns from the `try`, and assigns nothing in it: GCC 12 drops the first value of a
/// variable that a call overwrites, even if the call throws.
std::optional<Sensor::Reading> try_reading(const std::string& path) {
  try {
    return read_sensor(path);
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace

struct Sensor::Shared {
  std::mutex mutex;
  std::optional<Reading> latest;
};

// The thread is detached, so that a read which never returns cannot keep the program from ending.
Sensor::Sensor(const std::string& path, std::chrono::milliseconds interval)
    : shared_(std::make_shared<Shared>()) {
  shared_->latest = read_sensor(path);
  std::thread([path, interval, weak = std::weak_ptr(shared_)] {
    for (std::this_thread::sleep_for(interval); !weak.expired();
         std::this_thread::sleep_for(interval)) {
      const std::optional<Reading> reading = try_reading(path);
      if (const auto shared = weak.lock()) {
        const std::lock_guard lock(shared->mutex);
        shared->latest = reading;
      }
    }
  }).detach();
}

std::optional<Sensor::Reading> Sensor::latest() const {
  const std::lock_guard lock(shared_->mutex);
  return shared_->latest;
}

}  // namespace host
