#include "host/sign/sign.hpp"

#include <cmath>
#include <thread>

#include "host/bus/master.hpp"
#include "host/io_names.hpp"
#include "host/terminal/panel_view.hpp"
#include "host/terminal/terminal.hpp"

namespace host {
namespace {

/// The steady brightness, or the one that follows a light sensor.
class Brightness {
 public:
  explicit Brightness(const SignOptions& options)
      : options_(options), dimmer_(options.light_range.first, options.light_range.second) {
    if (options.light_range.first >= options.light_range.second)
      fail("--light-range goes from dark to bright");
    if (!options.light.empty()) sensor_.emplace(options.light, std::chrono::milliseconds(50));
  }

  uint8_t next_duty() {
    if (!sensor_) return duty_of_brightness(options_.brightness);
    if (const auto reading = sensor_->latest()) reading_ = reading->value;  // Or keep the last.
    return dimmer_.follow(reading_, 1 / options_.columns_per_second);
  }

 private:
  const SignOptions& options_;
  Dimmer dimmer_;
  std::optional<Sensor> sensor_;
  double reading_ = 0;
};

}  // namespace

void run_sign(SignOptions options) {
  using namespace std::chrono_literals;
  const sim::Time step = sim::from_seconds(1 / options.columns_per_second);
  const double fastest = 1 / (10.0 * (options.columns + 12) / options.target.baud + 0.005);
  if (options.columns_per_second > fastest) {
    fail("{} baud carries {:.0f} pictures of {} columns a second; lower --speed or raise --baud",
         options.target.baud, std::floor(fastest), options.columns);
  }
  if (!options.playlist.empty()) options.messages = read_playlist(options.playlist);
  Playlist playlist(
      options.messages, Sources(options.inside, options.outside, options.half_degrees),
      options.columns,
      static_cast<int>(std::lround(options.hold_seconds * options.columns_per_second)));
  Brightness brightness(options);

  options.target.simulated = options.simulated ? options.columns : 0;
  bus::Connection connection(options.target, sim::NodeKind::kColumn);
  bus::Link& link = connection.link();
  bus::Master master(link);
  const bool live = is_terminal(stdout);
  if (options.simulated && !live && !options.rounds) options.rounds = 1;
  PanelView view(live ? PanelView::Output::kLive : PanelView::Output::kPlain, options.target.gif);

  catch_interrupts();
  const auto began = std::chrono::steady_clock::now() - link.now();
  for (sim::Time due = link.now(); !interrupted() && playlist.rounds() != options.rounds;) {
    master.show(playlist.step(std::time(nullptr)), brightness.next_duty());
    due = std::max(due + step, link.now());
    if (sim::BusCircuit* circuit = connection.circuit()) {
      link.wait(sim::from_seconds(12.0 / options.target.baud) + 1ms);
      circuit->look(options.columns);  // Forgets the last picture's light.
      link.wait(2048us);
      view.show(circuit->look(options.columns), step);
      if (live) std::this_thread::sleep_until(began + due);
    }
    link.wait(std::max(sim::Time{}, due - link.now()));
  }
  view.finish();
}

}  // namespace host
