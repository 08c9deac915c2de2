#pragma once

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>

#include "sim/boards/board.hpp"
#include "sim/parts/analogue.hpp"
#include "sim/parts/waveform.hpp"
#include "sim/parts/wire.hpp"

namespace sim {

/// How a sender makes a high: a serial adapter drives it, and an infrared receiver lets go.
enum class Output { kPushPull, kOpenCollector };

/// What joins the boards to each other and to a sender. The defaults are a short cable.
struct Cabling {
  double sender_farads = 10e-12;  ///< Cable has about 100 pF a metre.
  double board_farads = 20e-12;   ///< Each board's pin, and the cable to the next.
  double switch_ohms = 8;
  std::optional<double> pull_up_ohms{};  ///< At the sender's end, to the first board's supply.

  double sender_ohms = 40;               ///< Its output, with any resistor in series.
  std::optional<double> sender_volts{};  ///< Its high, if that is not the first board's supply.
  bool sender_diode = false;  ///< A Schottky diode in series, so that it can only pull low.

  /// As the manual draws a serial adapter.
  void add_diode_and_pull_up() {
    sender_diode = true;
    pull_up_ohms = 10'000;
  }
};

/// The worst that the line has done to any board, each time that it settled.
struct Stress {
  double pin_amps = 0;
  double clamp_amps = 0;  ///< Through a pin's diode, into the board's supply.
  double low_volts = 0;   ///< The highest that a low has been.
};

/// Boards with their data lines joined, and a script of what is done to them.
class Circuit {
 public:
  explicit Circuit(const Image& image, const std::vector<BoardOptions>& boards = {{}});

  // Each of these adds to the script: it starts now, or when the one before it ends.
  void send(const Waveform& waveform, Output output = Output::kPushPull);
  void click(int count, size_t index = 0);
  void ramp_supply(double volts, Time duration);
  void pause(Time duration) { script_end_ = script_end() + duration; }

  /// Forgets what has yet to be done.
  void drop_script();

  /// Sends, and runs until the script ends.
  void play(const Waveform& waveform, Output output = Output::kPushPull);

  /// Wires this to the line, in place of any before it. An empty one is nothing.
  void connect(Analogue source);

  void run_until(Time until);
  void run_for(Time duration) { run_until(now_ + duration); }

  Time now() const { return now_; }
  Time script_end() const { return std::max(now_, script_end_); }
  /// At the sender, which is upstream of any switch.
  bool line() const { return line_; }
  size_t size() const { return boards_.size(); }
  Board& board(size_t index = 0) { return *boards_.at(index); }

  /// How long the line has been driven both ways at once, or by two boards.
  Time contention() const { return contention_; }

  Cabling cabling;
  Stress stress;
  std::function<void()> on_line_change;

  /// The longest that one board runs ahead of the others.
  Time slice = std::chrono::microseconds(100);

 private:
  enum class Sender { kAway, kLow, kHigh };
  struct Step {
    Time at;
    Sender sender;
  };

  void follow_script();
  void resolve_line();
  void survey_stretches();
  void note_stress();
  double volts_at(size_t index, Time now);
  Time next_event(Time until) const;

  std::vector<std::unique_ptr<Board>> boards_;
  std::vector<Board*> run_order_;
  Time now_{};
  std::deque<Step> steps_;
  std::multimap<Time, std::function<void()>> actions_;
  Time script_end_{};

  Sender sender_ = Sender::kAway;
  Analogue analogue_;
  Source beside_analogue_;
  Wire wire_;
  std::vector<Stretch> stretches_;
  std::vector<size_t> stretch_of_;  ///< For each board.
  bool line_ = true;
  bool contended_ = false;
  Time contention_{};
};

}  // namespace sim
