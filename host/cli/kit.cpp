// Flashing a kit, and giving it patterns.
#include <fmt/format.h>

#include "host/cli/cli.hpp"
#include "host/error.hpp"
#include "host/flash/flash.hpp"
#include "host/sender.hpp"
#include "host/terminal.hpp"

namespace host::cli {
namespace {

void add_flash(CLI::App& app) {
  auto& options = keep<FlashOptions>();
  CLI::App& sub =
      *app.add_subcommand("flash", "Back up the chip, then write Sweeper to it with avrdude");
  sub.add_option("-c,--programmer", options.programmer, "As avrdude names it")
      ->capture_default_str();
  sub.add_option("-P,-p,--port", options.port, "The programmer's port, if it has one")
      ->type_name("PORT");
  sub.add_option("-b,--baud", options.baud, "That port's rate")->transform(between(300, 4'000'000));
  sub.add_option("-B,--bit-clock", options.bit_clock_us, "The ISP clock's period in microseconds")
      ->transform(between(0.1, 2000))
      ->capture_default_str();
  sub.add_option("--avrdude", options.avrdude, "The avrdude to run")->type_name("FILE");
  auto* firmware =
      sub.add_option("--firmware", options.firmware, "Another .hex or .elf")->type_name("FILE");
  auto* probe = sub.add_flag("--probe", options.probe, "The image that finds a board's pin map")
                    ->excludes(firmware);
  auto* fuses = sub.add_option("--fuses", options.fuses, "Other fuses than E2,D6,FF")
                    ->type_name("LOW,HIGH,EXT");
  auto* keep_fuses =
      sub.add_flag("--keep-fuses", options.keep_fuses, "Write no fuses")->excludes(fuses);
  const auto [file, text] = add_pattern_options(sub, "--pattern", options.pattern);
  sub.add_option("--backup", options.backup,
                 "A new folder for the backup, in place of one under ~/.local/share")
      ->type_name("DIR");
  auto* erase_locked = sub.add_flag("--erase-locked", options.erase_locked,
                                    "Go on even if lock bits prevent a backup");
  auto* restore =
      sub.add_option("--restore", options.restore, "Write this backup, in place of Sweeper")
          ->type_name("DIR")
          ->excludes(firmware, probe, fuses, file, text);
  auto* pixel = sub.add_flag("--pixel", options.pixel, "The image for a pixel of the bus")
                    ->excludes(firmware, probe, file, text, restore);
  auto* column = sub.add_option("--column", options.column,
                                "The image for a column of the bus, with this place")
                     ->transform(between(0, 254))
                     ->excludes(firmware, probe, file, text, restore, pixel);
  sub.add_flag("--backup-only", options.backup_only, "Write nothing")
      ->excludes(firmware, probe, fuses, keep_fuses, file, text, restore, erase_locked, pixel,
                 column);
  sub.add_flag("--dry-run", options.dry_run, "Print the commands, and run none");
  sub.footer(
      "Examples:\n"
      "  sweeper flash\n"
      "  sweeper flash -c stk500v1 --port /dev/ttyACM0 --baud 19200 --pattern heartbeat.txt\n"
      "  sweeper flash --restore ~/.local/share/sweeper/backups/2026-01-31-120000");
  sub.callback([&] { flash(options); });
}

ImportOptions& add_import_options(CLI::App& sub) {
  auto& options = keep<ImportOptions>();
  add_port_option(sub, options.port);
  sub.add_option("--baud", options.baud, "The rate")
      ->transform(between(300, 115'200))
      ->capture_default_str();
  sub.add_option("--repeats", options.repeats, "How many times to send it; the kit needs three")
      ->transform(between(3, 1000))
      ->capture_default_str();
  return options;
}

void add_send(CLI::App& app) {
  auto& source = keep<PatternSource>();
  CLI::App& sub = *app.add_subcommand("send", "Send a pattern for the kit to store and play");
  add_pattern_options(sub, "FILE", source);
  const ImportOptions& options = add_import_options(sub);
  sub.footer(
      "Examples:\n"
      "  sweeper send heartbeat.txt --port /dev/ttyUSB0\n"
      "  sweeper send --text HELLO --port /dev/ttyUSB0");
  sub.callback([&] {
    const Pattern pattern = load_pattern(source);
    send_pattern(pattern, options);
    const size_t count = pattern.frames.size();
    fmt::print("Sent {} frame{}. The kit cannot answer, so look at its LEDs.\n", count,
               count == 1 ? "" : "s");
  });
}

void add_erase(CLI::App& app) {
  CLI::App& sub = *app.add_subcommand("erase", "Clear the kit's stored pattern");
  const ImportOptions& options = add_import_options(sub);
  sub.footer("Example:\n  sweeper erase --port /dev/ttyUSB0");
  sub.callback([&] {
    constexpr uint8_t kDelayThatSurvivesAPause = 0x28;
    send_pattern({.delay_ms = kDelayThatSurvivesAPause}, options);
    fmt::print("Sent the erase. The kit cannot answer, so look at its LEDs.\n");
  });
}

void add_ports(CLI::App& app) {
  CLI::App& sub = *app.add_subcommand("ports", "List serial adapters");
  sub.footer("Example:\n  sweeper ports");
  sub.callback([] {
    const auto ports = list_ports();
    for (const auto& [name, description] : ports) fmt::print("{}\t{}\n", name, description);
    if (ports.empty())
      fmt::print(stderr, "No serial ports. Plug in an adapter, or try 'sweeper sim --pty'.\n");
  });
}

std::string c_array(const Bytes& message) {
  constexpr size_t kPerLine = 12;
  std::string text =
      "// The frame count, the delay in ms, and the frames.\nconst uint8_t sweeper_message[] = {";
  for (size_t i = 0; i < message.size(); ++i) {
    const bool new_line = i == 0 || (i + kPerLine - 2) % kPerLine == 0;
    text += fmt::format("{}0x{:02X},", new_line ? "\n    " : " ", message[i]);
  }
  return text + "\n};\n";
}

void add_encode(CLI::App& app) {
  auto& source = keep<PatternSource>();
  CLI::App& sub = *app.add_subcommand("encode", "Print a pattern's import message as hex bytes");
  add_pattern_options(sub, "FILE", source);
  bool& raw = keep<bool>();
  bool& array = keep<bool>();
  sub.add_flag("--raw", raw, "Write the bytes themselves");
  sub.add_flag("--c-array", array, "Print a C array")->excludes("--raw");
  sub.footer(
      "Examples:\n"
      "  sweeper encode heartbeat.txt --delay 40\n"
      "  sweeper encode picture.png --raw > message.bin");
  sub.callback([&] {
    const Bytes message = load_pattern(source).message();
    if (raw) {
      if (is_terminal(stdout))
        fail("raw bytes would garble the terminal; send them to a file or a pipe");
      fmt::print("{}", std::string(message.begin(), message.end()));
    } else if (array) {
      fmt::print("{}", c_array(message));
    } else {
      fmt::print("{:02X}\n", fmt::join(message, " "));
    }
  });
}

}  // namespace

void add_kit_commands(CLI::App& app) {
  add_flash(app);
  add_ports(app);
  add_send(app);
  add_erase(app);
  add_encode(app);
}

}  // namespace host::cli
