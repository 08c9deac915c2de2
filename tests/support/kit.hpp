// The real image on simulated boards, seen only from their pins.
#pragma once

#include "sim/boards/circuit.hpp"
#include "tests/support/senders.hpp"

namespace test {

inline constexpr std::array kClockErrors{-0.1, 0.0, 0.1};

/// An LED's share of the time at full brightness.
constexpr double kFullDuty = 0.49;

/// The pin map of shuffled/sweeper.hex: other pairs, the other polarity, and data on PB3.
constexpr std::string_view kShuffledDrives = "10,9,2,1,6,5,4,3";

/// The build folder, unless SWEEPER_IMAGES names another, such as that of another compiler.
std::filesystem::path image_folder();

/// An image by its path in that folder.
const sim::Image& image(const std::string& name = "sweeper.hex");

/// Which LEDs have over half of full light.
uint8_t lit_of(const sim::Duties& duties);

/// One board, or a chain. A test fails unless every chip is healthy at its end.
class Kit : public sim::Circuit {
 public:
  /// A new board that has just booted.
  explicit Kit(double clock_error = 0);

  /// A board that has just booted with this in its EEPROM.
  Kit(double clock_error, const Bytes& eeprom);

  explicit Kit(const sim::BoardOptions& options, const sim::Image& firmware = image());

  /// A board for each clock error, numbered and just booted.
  explicit Kit(const std::vector<double>& clock_errors);

  ~Kit();
  Kit(const Kit&) = delete;
  Kit& operator=(const Kit&) = delete;

  sim::Chip& chip(size_t index = 0) { return board(index).chip; }

  /// Sends the commands, and gives them time to show in the Direct style.
  void obey(const std::vector<uint16_t>& words, const Shape& shape = {});

  /// Sends a message, and gives it time to be stored.
  void import(const Bytes& bytes, const Uart& uart = {.baud = 38400}, int repeats = 3);

  /// Sends a settings message, gives it time to be stored, and resumes.
  void configure(const std::map<int, int>& choices, int boards = 0xFF);

  /// Asks a question, and reads the answer from the widths of its lows. Nothing unless it is whole.
  std::optional<uint8_t> ask(int address, int board = 0);

  /// Clicks each burst on every board, and waits for it to take effect.
  void bursts(const std::vector<int>& counts);

  /// Holds a key of the remote for so many frames.
  void key(int key, int frames = 1);

  /// Holds the line at this share of the supply, and lets a meter settle.
  void set_level(double share);

  void power_cycle(std::optional<uint8_t> spoiled = {});

  /// The length of so many frames of the scan. Light is steady only over whole frames.
  Time frames(int count) { return us(2048.0 * count / (1 + chip().options().clock_error)); }

  /// Runs for a while, and gives the light in that time.
  sim::Duties duties(Time window);
  sim::Duties duties() { return duties(frames(2)); }
  uint8_t lit(Time window = 1ms) { return lit_of(duties(window)); }

  /// The light of every LED in the chain, where 1 is full.
  std::vector<double> light(Time window);
  std::vector<double> light() { return light(frames(2)); }
  double total_light();

  /// The states that the LEDs go through in this time, each given once however long it lasts.
  Bytes watch(Time duration, Time sample = 1ms);

  /// The first frames of the user pattern, read off the LEDs with command 9.
  Bytes stored_frames(size_t count);

 private:
  bool toggle_ = false;
};

/// How often each LED of such a board blinks in one round of the probe.
std::array<int, sim::kLeds> count_blinks(const sim::Image& probe, const sim::Wiring& wiring);

/// The assumed board with its image, or the shuffled board with its own.
Kit kit_wired(bool shuffled, double clock_error = 0);

}  // namespace test
