#include "host/simulator/stage.hpp"

#include <deque>
#include <thread>

#include "host/io_names.hpp"
#include "host/terminal/keys.hpp"
#include "host/terminal/panel_view.hpp"
#include "host/terminal/terminal.hpp"
#include "io/local_time.hpp"
#include "sim/record/vcd.hpp"

namespace host {
namespace {

using namespace std::chrono_literals;

constexpr sim::Time kStageFrame = 10ms;
constexpr char kWaitKey = '.';

/// Presses keys one at a time, so that none is lost however fast they are typed.
class Fingers {
 public:
  explicit Fingers(Performer& performer) : performer_(performer) {}

  /// False if the board has no such key.
  bool add(char key, sim::Time rest) {
    if (key != kWaitKey && performer_.keys().find(key) == std::string_view::npos) return false;
    waiting_.push_back({key, rest});
    return true;
  }

  void move(sim::Time now) {
    if (release_at_ && now >= *release_at_) {
      performer_.release();
      release_at_.reset();
    }
    if (waiting_.empty() || now < free_at_) return;
    const auto [key, rest] = waiting_.front();
    waiting_.pop_front();
    release_at_ = now + (key == kWaitKey ? 1s - rest : performer_.press(key));
    free_at_ = *release_at_ + rest;
  }

  bool finished_for(sim::Time span, sim::Time now) const {
    return waiting_.empty() && now >= free_at_ + span;
  }

 private:
  Performer& performer_;
  std::deque<std::pair<char, sim::Time>> waiting_;
  std::optional<sim::Time> release_at_;
  sim::Time free_at_ = 1s;  ///< The board has started by then.
};

/// The letter that stands for an up or down arrow, or the key itself.
char letter_of(std::string_view key) {
  if (key.size() != 3) return key[0];
  return key[2] == 'A' ? 'u' : key[2] == 'B' ? 'd' : '\0';
}

}  // namespace

void perform(Performer& performer, const StageOptions& options, sim::Time linger) {
  Fingers fingers(performer);
  for (const char key : options.keys) {
    if (!fingers.add(key, 500ms)) {
      fail("--keys has '{}', which is not one of {}, or a dot to wait", key, performer.keys());
    }
  }
  std::optional<sim::VcdWriter> vcd;
  if (!options.vcd.empty()) {
    vcd.emplace(options.vcd,
                std::vector<std::string>(performer.signals().begin(), performer.signals().end()));
    performer.connect([&writer = *vcd](sim::Time at, std::initializer_list<bool> levels) {
      size_t signal = 0;
      for (const bool level : levels) writer.set(at, signal++, level);
    });
  }
  const bool live = !options.plain && is_terminal(stdout);
  PanelView view(live ? PanelView::Output::kLive : PanelView::Output::kPlain, options.gif);
  std::optional<Keys> keys;
  if (live && is_foreground_terminal(stdin)) {
    keys.emplace();
    fmt::print("{}\n", performer.help());
  }

  catch_interrupts();
  const bool paced = live || performer.connected();
  const sim::Time slice = performer.connected() ? 1ms : kStageFrame;  // Answers must be prompt.
  const auto press = [&](std::string_view key) { fingers.add(letter_of(key), 80ms); };
  auto due = std::chrono::steady_clock::now();
  for (sim::Time now{}; !interrupted() && (!keys || keys->poll(press));) {
    if (options.seconds ? now >= sim::from_seconds(*options.seconds)
                        : !paced && fingers.finished_for(linger, now)) {
      break;
    }
    fingers.move(now);
    performer.run_until(now += slice);
    if (now % kStageFrame == sim::Time{}) {
      view.show(performer.panel(), kStageFrame);
      if (vcd) vcd->flush(now);
    }

    // After falling behind it does not race to catch up, which would hurry the board's time-outs.
    due = std::max(due + slice, std::chrono::steady_clock::now() - 5 * kStageFrame);
    if (paced) std::this_thread::sleep_until(due);
  }
  performer.connect(nullptr);
  view.finish();
}

std::time_t parse_time(const std::string& text) {
  for (const char* format : {"%Y-%m-%dT%H:%M:%S", "%Y-%m-%d %H:%M:%S", "%H:%M:%S", "%H:%M"}) {
    std::tm parts = io::local_time(std::time(nullptr));
    parts.tm_sec = 0;
    const char* rest = strptime(text.c_str(), format, &parts);
    if (rest == nullptr || (*rest != '\0' && std::string_view(rest) != "Z")) continue;
    const int day = parts.tm_mday;
    const std::time_t time = timegm(&parts);
    if (parts.tm_mday == day && parts.tm_year / 100 == 1) return time;
  }
  fail("'{}' is not a real time from 2000 to 2099, written as 2027-03-28T00:59:58 or 12:34:56",
       text);
}

}  // namespace host
