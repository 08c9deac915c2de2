// The simulated watch and marquee.
#include "host/cli/cli.hpp"
#include "host/simulator/watch.hpp"

namespace host::cli {
namespace {

CLI::App& add_board(CLI::App& sim, const std::string& name, const std::string& help,
                    StageOptions& options) {
  CLI::App& sub = *sim.add_subcommand(name, help)->group("Other boards")->footer("");
  sub.add_option("--keys", options.keys, "Press these keys in turn; a dot waits for a second")
      ->type_name("KEYS");
  sub.add_option("--seconds", options.seconds,
                 "When to stop (on a terminal at q, otherwise soon after the keys)")
      ->transform(between(0.02, 86'400));
  sub.add_option("--firmware", options.firmware, "The image to run, as .hex or .elf")
      ->type_name("FILE");
  sub.add_option("--vcd", options.vcd, "Write a trace of the board's signals")->type_name("FILE");
  sub.add_option("--gif", options.gif, "Write an animation")->type_name("FILE");
  sub.add_flag("--plain", options.plain, "Print each new picture as text, even on a terminal");
  sub.parse_complete_callback([&sim, name] {
    for (const CLI::Option* option : sim.get_options()) {
      if (*option && option != sim.get_help_ptr()) {
        throw CLI::ValidationError(
            fmt::format("{} comes before '{}', so it is the kit's", option->get_name(), name));
      }
    }
  });
  return sub;
}

void add_watch(CLI::App& sim) {
  auto& options = keep<WatchStageOptions>();
  CLI::App& sub = add_board(sim, "watch", "The HDSP-2000 wristwatch", options.stage);
  sub.add_option("--time", options.stage.time,
                 "What its RTC holds, in place of this PC's time; or 'lost'")
      ->type_name("TIME");
  sub.add_option("--cell", options.cell_volts, "The cell's voltage")
      ->transform(between(3.0, 4.4))
      ->capture_default_str();
  sub.footer(
      "Keys: 1 and 2 press SW1 and SW2, and ! and @ hold them for 2 s.\n\n"
      "Examples:\n  sweeper sim watch\n"
      "  sweeper sim watch --time 2027-03-28T01:59:58 --keys 1.1 --plain");
  sub.callback([&] { simulate_watch(options); });
}

}  // namespace

void add_other_boards(CLI::App& sim) { add_watch(sim); }

}  // namespace host::cli
