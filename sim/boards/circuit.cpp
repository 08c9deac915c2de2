#include "sim/boards/circuit.hpp"

#include <algorithm>
#include <cmath>

namespace sim {

using namespace std::chrono_literals;

namespace {

constexpr double kSchottkyVolts = 0.3;

/// A pin may be half a volt above its supply. Past that, its protection diode conducts.
constexpr double kClampVolts = 0.5;
constexpr double kClampOhms = 20;

}  // namespace

Circuit::Circuit(const Image& image, const std::vector<BoardOptions>& boards) {
  size_t stretch = 0;
  for (const BoardOptions& options : boards) {
    const size_t index = size();
    Board* board = boards_.emplace_back(std::make_unique<Board>(image, options)).get();
    board->chip.millivolts_at = [this, board, index](int pin) {
      const int supply_mv = board->chip.options().supply_mv;
      if (1 << pin != board->data_mask()) return supply_mv / 2;
      const double volts = volts_at(index, board->chip.now());
      return std::clamp(static_cast<int>(std::lround(1000 * volts)), 0, supply_mv);
    };
    run_order_.push_back(board);
    stretch_of_.push_back(stretch);
    if (options.switch_mask != 0) ++stretch;
  }
  resolve_line();
}

void Circuit::send(const Waveform& waveform, Output output) {
  const Sender high = output == Output::kPushPull ? Sender::kHigh : Sender::kAway;
  const Time start = script_end();
  steps_.push_back({start, high});
  for (const Edge& edge : waveform.edges()) {
    steps_.push_back({start + edge.at, edge.high ? high : Sender::kLow});
  }
  script_end_ = start + waveform.length();
  if (steps_.back().sender == Sender::kHigh) steps_.push_back({script_end_, Sender::kAway});
}

void Circuit::click(int count, size_t index) {
  for (int i = 0; i < count; ++i) {
    actions_.emplace(script_end(), [this, index] { board(index).set_button(true); });
    pause(50ms);
    actions_.emplace(script_end(), [this, index] { board(index).set_button(false); });
    pause(110ms);
  }
}

void Circuit::ramp_supply(double volts, Time duration) {
  constexpr int kSteps = 256;
  for (int left = kSteps; left > 0; --left) {
    pause(duration / kSteps);
    actions_.emplace(script_end(), [this, volts, left] {
      for (const auto& board : boards_) {
        const double next = std::lerp(board->supply_volts(), volts, 1.0 / left);
        board->chip.set_supply(static_cast<int>(std::lround(1000 * next)));
      }
    });
  }
}

void Circuit::drop_script() {
  steps_.clear();
  actions_.clear();
  sender_ = Sender::kAway;
  script_end_ = now_;
}

void Circuit::play(const Waveform& waveform, Output output) {
  send(waveform, output);
  run_until(script_end());
}

void Circuit::connect(Analogue source) { analogue_ = std::move(source); }

double Circuit::volts_at(size_t index, Time now) {
  if (!analogue_) return wire_.volts(stretch_of_[index], now);
  return (analogue_(now, beside_analogue_) + beside_analogue_).volts;
}

void Circuit::follow_script() {
  for (; !steps_.empty() && steps_.front().at <= now_; steps_.pop_front()) {
    sender_ = steps_.front().sender;
  }
  while (!actions_.empty() && actions_.begin()->first <= now_) {
    actions_.extract(actions_.begin()).mapped()();
  }
}

/// Adds up what is joined to each stretch of the wire, and looks for two drivers on one.
void Circuit::survey_stretches() {
  stretches_.assign(stretch_of_.back() + 1, {});
  Stretch& first = stretches_.front();
  const double supply = board().supply_volts();
  first.farads = cabling.sender_farads;
  if (cabling.pull_up_ohms) first.load = Source::behind(*cabling.pull_up_ohms, supply);
  if (sender_ != Sender::kAway) {
    const double volts = sender_ == Sender::kLow ? 0 : cabling.sender_volts.value_or(supply);
    if (cabling.sender_diode) {
      first.diode = Source::behind(cabling.sender_ohms, volts + kSchottkyVolts);
    } else {
      first.load += Source::behind(cabling.sender_ohms, volts);
    }
  }

  bool sender_low = sender_ == Sender::kLow;
  bool sender_high = sender_ == Sender::kHigh && !cabling.sender_diode;
  int drivers = 0;
  contended_ = false;
  for (size_t i = 0; i < size(); ++i) {
    const Board& each = *boards_[i];
    Stretch& stretch = stretches_[stretch_of_[i]];
    stretch.farads += cabling.board_farads;
    stretch.supply_volts = std::max(stretch.supply_volts, each.supply_volts());
    stretch.load += each.data_output();
    const Source clamp = Source::behind(kClampOhms, each.supply_volts() + kClampVolts);
    if (stretch.clamp.siemens == 0 || clamp.volts < stretch.clamp.volts) stretch.clamp = clamp;

    const bool low = (each.chip.drive().low & each.data_mask()) != 0;
    const bool high = (each.chip.drive().high & each.data_mask()) != 0;
    if (low || high) contended_ |= ++drivers > 1 || (low ? sender_high : sender_low);

    if (each.switch_open()) {
      drivers = 0;
      sender_low = sender_high = false;
    } else if (each.switch_mask() != 0 && i + 1 < size()) {
      stretches_[stretch_of_[i + 1]].link_siemens = 1 / cabling.switch_ohms;
    }
  }
}

void Circuit::note_stress() {
  for (size_t i = 0; i < size(); ++i) {
    const Stretch& stretch = stretches_[stretch_of_[i]];
    const double volts = wire_.settled_volts(stretch_of_[i]);
    const Source pin = boards_[i]->data_output();
    stress.pin_amps = std::max(stress.pin_amps, std::abs(volts - pin.volts) * pin.siemens);
    stress.clamp_amps =
        std::max(stress.clamp_amps, (volts - stretch.clamp.volts) * stretch.clamp.siemens);
    if (volts < stretch.supply_volts / 2) stress.low_volts = std::max(stress.low_volts, volts);
  }
}

void Circuit::resolve_line() {
  survey_stretches();
  if (analogue_) {
    const Source source = analogue_(now_, beside_analogue_);
    beside_analogue_ = stretches_.front().load;
    stretches_.front().load += source;
  }
  wire_.run_until(now_);
  if (wire_.connect(stretches_, now_)) note_stress();
  wire_.run_until(now_);

  for (size_t i = 0; i < size(); ++i) boards_[i]->set_line(wire_.high(stretch_of_[i]));
  if (wire_.high(0) == line_) return;
  line_ = !line_;
  if (on_line_change) on_line_change();
}

Time Circuit::next_event(Time until) const {
  if (!steps_.empty()) until = std::min(until, steps_.front().at);
  if (!actions_.empty()) until = std::min(until, actions_.begin()->first);
  until = std::min(until, wire_.next_change());
  return analogue_ || size() > 1 ? std::min(until, now_ + slice) : until;
}

// Boards run one after another, and stop where one of them touches the line. Those that have run
// by then see that edge late, by a slice at most, so the board that made it goes first from then
// on.
void Circuit::run_until(Time until) {
  for (;;) {
    follow_script();
    resolve_line();
    if (now_ >= until) return;

    Time reached = next_event(until);
    auto interrupter = run_order_.begin();
    for (auto board = run_order_.begin(); board != run_order_.end(); ++board) {
      const Time stopped =
          (*board)->chip.run_until(reached, (*board)->data_mask() | (*board)->switch_mask());
      if (stopped < reached) interrupter = board;
      reached = std::max(stopped, now_);
    }
    std::iter_swap(run_order_.begin(), interrupter);
    if (contended_) contention_ += reached - now_;
    now_ = reached;
  }
}

}  // namespace sim
