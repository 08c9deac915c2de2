#include "tests/support/kit.hpp"

#include <gtest/gtest.h>

#include <map>
#include <numeric>

#include "sim/boards/prepared_eeprom.hpp"
#include "tests/support/health.hpp"
#include "tests/support/scratch.hpp"

namespace test {
namespace {

std::vector<sim::BoardOptions> boards_with(const std::vector<double>& clock_errors) {
  std::vector<sim::BoardOptions> boards(clock_errors.size());
  for (size_t i = 0; i < boards.size(); ++i) boards[i].chip.clock_error = clock_errors[i];
  return boards;
}

}  // namespace

std::filesystem::path image_folder() {
  const char* other = std::getenv("SWEEPER_IMAGES");
  return other != nullptr ? other : kBuildDir;
}

const sim::Image& image(const std::string& name) {
  static std::map<std::string, sim::Image> images;
  if (!images.contains(name)) images[name] = sim::load_image(image_folder() / name);
  return images[name];
}

uint8_t lit_of(const sim::Duties& duties) {
  uint8_t lit = 0;
  for (int led = 0; led < sim::kLeds; ++led) lit |= (duties[led] > 0.25 ? 1 : 0) << led;
  return lit;
}

Kit::Kit(double clock_error) : Kit(sim::BoardOptions{.chip = {.clock_error = clock_error}}) {}

Kit::Kit(double clock_error, const Bytes& eeprom) : Circuit(image(), boards_with({clock_error})) {
  chip().eeprom.bytes = eeprom;
  run_for(100ms);
}

Kit::Kit(const sim::BoardOptions& options, const sim::Image& firmware)
    : Circuit(firmware, {options}) {
  run_for(100ms);
}

Kit::Kit(const std::vector<double>& clock_errors) : Circuit(image(), boards_with(clock_errors)) {
  const auto length = static_cast<int>(size());
  for (int i = 0; i < length; ++i) {
    Bytes& eeprom = chip(i).eeprom.bytes;
    eeprom = sim::numbered_eeprom(image(), sim::BoardOptions().wiring, eeprom, i, length);
  }
  run_for(100ms);
}

Kit::~Kit() {
  for (size_t i = 0; i < size(); ++i) expect_healthy(chip(i));
}

Kit kit_wired(bool shuffled, double clock_error) {
  if (!shuffled) return Kit(clock_error);
  return Kit({.chip = {.clock_error = clock_error}, .wiring = sim::Wiring::parse(kShuffledDrives)},
             image("shuffled/sweeper.hex"));
}

std::array<int, sim::kLeds> count_blinks(const sim::Image& probe, const sim::Wiring& wiring) {
  Kit kit({.wiring = wiring}, probe);
  std::array<int, sim::kLeds> blinks{};
  for (sim::Duties before{}; kit.now() < 37500ms;) {
    const sim::Duties duties = kit.duties(20ms);
    for (int led = 0; led < sim::kLeds; ++led) {
      blinks[led] += duties[led] > 0 && before[led] == 0 ? 1 : 0;
      EXPECT_LT(duties[led], 0.51);
    }
    before = duties;
  }
  return blinks;
}

void Kit::bursts(const std::vector<int>& counts) {
  for (const int count : counts) {
    for (size_t i = 0; i < size(); ++i) click(count, i);
    run_until(script_end() + 450ms);
  }
}

void Kit::key(int key, int frames) {
  toggle_ = !toggle_;
  run_for(20ms);
  for (int i = 0; i < frames; ++i) play(rc5(21, key, toggle_), sim::Output::kOpenCollector);
}

void Kit::set_level(double share) {
  const double volts = share * chip().options().supply_mv / 1000;
  connect(sim::voltage_source([volts](Time) { return volts; }));
  run_for(45ms);
}

std::vector<double> Kit::light(Time window) {
  std::vector<sim::LightMeter> meters;
  meters.reserve(size());
  for (size_t i = 0; i < size(); ++i) meters.emplace_back(board(i));
  run_for(window);
  std::vector<double> light;
  for (sim::LightMeter& meter : meters) {
    for (const double duty : meter.read()) light.push_back(duty / kFullDuty);
  }
  return light;
}

double Kit::total_light() {
  const std::vector<double> each = light();
  return std::reduce(each.begin(), each.end());
}

void Kit::obey(const std::vector<uint16_t>& words, const Shape& shape) {
  play(packets(words, shape, static_cast<unsigned>(now().count())));
  run_for(2ms + us(1.5 * shape.start_low + 2 * (shape.zero_low + shape.zero_high)));
}

void Kit::import(const Bytes& bytes, const Uart& uart, int repeats) {
  run_for(50ms);
  play(repeated(bytes, repeats, uart));
  run_for(5ms * std::ssize(bytes) + 200ms);
}

void Kit::configure(const std::map<int, int>& choices, int boards) {
  play(Waveform().hold(false, 300us).rest(5ms), sim::Output::kOpenCollector);  // For any leader.
  obey(settings_words(choices, boards));
  run_for(80ms);
  obey({kResume});
}

std::optional<uint8_t> Kit::ask(int address, int board) {
  play(packets({word(11, board, address)}));
  std::vector<bool> bits;
  Time fell{};
  on_line_change = [&] {
    if (line()) bits.push_back(now() - fell > 280us);
    fell = now();
  };
  run_for(40ms);
  on_line_change = nullptr;
  if (bits.size() != 16) return std::nullopt;
  uint8_t byte = 0;
  for (int i = 0; i < 8; ++i) {
    if (bits[i] == bits[8 + i]) return std::nullopt;
    byte = byte << 1 | (bits[i] ? 1 : 0);
  }
  return byte;
}

void Kit::power_cycle(std::optional<uint8_t> spoiled) {
  chip().power_off(spoiled);
  run_for(10ms);
  chip().power_on();
  run_for(100ms);
}

sim::Duties Kit::duties(Time window) {
  sim::LightMeter meter(board());
  run_for(window);
  return meter.read();
}

Bytes Kit::watch(Time duration, Time sample) {
  Bytes states;
  int previous = -1;
  for (const Time end = now() + duration; now() < end;) {
    // A sample that straddles a change shows a mixture, so a state must be seen twice.
    const uint8_t state = lit(sample);
    if (state == previous && (states.empty() || states.back() != state)) states.push_back(state);
    previous = state;
  }
  return states;
}

Bytes Kit::stored_frames(size_t count) {
  obey({kDirect});
  Bytes frames;
  for (size_t i = 0; i < count; ++i) {
    obey({word(9, 0, static_cast<int>(i))});
    frames.push_back(lit());
  }
  return frames;
}

}  // namespace test
