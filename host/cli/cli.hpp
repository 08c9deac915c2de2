// Each of these adds a group of subcommands.
#pragma once

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <list>

#include "host/flash/pin_map.hpp"
#include "host/patterns/pattern.hpp"

namespace host::cli {

void add_flashing_commands(CLI::App& app);
void add_kit_commands(CLI::App& app);
void add_live_commands(CLI::App& app);
void add_simulator_commands(CLI::App& app);
void add_bus_commands(CLI::App& app);
void add_manual_command(CLI::App& app);

/// Unlike CLI::Range, this refuses "nan", and does not take 010 for octal.
CLI::Validator between(double least, double most);

/// Options that live as long as the program.
template <typename Options>
Options& keep() {
  static std::list<Options> kept;
  return kept.emplace_back();
}

/// A file under this name, or --text, and the options that change what they give. Returns the two.
std::array<CLI::Option*, 2> add_pattern_options(CLI::App& app, const std::string& name,
                                                PatternSource& source);

/// Throws unless one of `needed` came with `option`.
void require_with(const CLI::App& app, const std::string& option,
                  const std::vector<CLI::Option*>& needed);

CLI::Option* add_leds_option(CLI::App& app, PinMapOptions& map);
CLI::Option* add_first_led_option(CLI::App& app, PinMapOptions& map);

void add_port_option(CLI::App& app, std::string& port);

}  // namespace host::cli
