// Driving the LEDs through a serial adapter.
#include "host/cli/cli.hpp"
#include "host/io_names.hpp"
#include "host/kit/adapter.hpp"
#include "host/kit/command_words.hpp"
#include "host/kit/storing.hpp"
#include "host/progress/progress.hpp"

namespace host::cli {
namespace {

CLI::App& add_live(CLI::App& app, std::string_view name, std::string_view help, std::string& port) {
  CLI::App& sub = *app.add_subcommand(std::string(name), std::string(help));
  add_port_option(*sub.group("Live control"), port);
  return sub;
}

void add_word(CLI::App& app, const CommandWord& word) {
  auto& port = keep<std::string>();
  CLI::App& sub = add_live(app, word.name, word.help, port);
  std::vector<CLI::Option*> operands;
  for (const std::string_view operand : words(word.operands)) {
    const std::string name(words(operand, "[]")[0]);
    operands.push_back(
        sub.add_option(name, keep<std::string>())->type_name("")->required(name == operand));
  }
  sub.footer(fmt::format("Example:\n  sweeper {} --port /dev/ttyUSB0",
                         trim(fmt::format("{} {}", word.name, word.example))));
  sub.callback([&, operands] {
    std::string text(word.name);
    for (const CLI::Option* operand : operands) text += " " + operand->as<std::string>();
    Commands commands;
    try {
      commands = parse_command(text);
    } catch (const Error& error) {
      throw CLI::ValidationError(error.what());
    }
    kit::Adapter(port).exchange([&](kit::Client& client) {
      if (!word.gauge_feature.empty() && client.has_rx()) {
        const bool for_one = commands[0].id() == protocol::CommandId::kChooseBoard;
        const int board = for_one ? commands[0].operand1() : 0;
        if (!kit::require_gauge(client, board, word.gauge_feature)) {
          fmt::print(stderr, "sweeper: warning: no board answers at position {}. {}.\n", board,
                     kit::kWhyNoAnswer);
        }
      }
      for (const protocol::Command command : commands) client.send(command);
    });
  });
}

}  // namespace

void add_live_commands(CLI::App& app) {
  for (const CommandWord& word : command_words()) add_word(app, word);

  auto& port = keep<std::string>();
  CLI::App& progress = add_live(
      app, "progress", "Pass a build's output through, and show its progress as a bar", port);
  progress.get_option("--port")->required(false);
  progress
      .footer(
          "Examples:\n  ninja | sweeper progress --port /dev/ttyUSB0\n"
          "  tail -F /var/log/emerge.log | sweeper progress >/dev/null")
      ->callback([&] { show_progress(port); });
}

}  // namespace host::cli
