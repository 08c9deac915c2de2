// Display commands as a user types them.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "protocol/command/command.hpp"

namespace host {

/// Most words make one.
using Commands = std::vector<protocol::Command>;

struct CommandWord {
  std::string_view name;
  std::string_view operands;  ///< For help: "" if it takes none.
  std::string_view help;
  std::string_view example;
  Commands (*make)(std::span<const std::string_view> operands);
  std::string_view gauge_feature{};  ///< What it is called, if only gauge.hex has it.
};

std::span<const CommandWord> command_words();

/// Reads "led-on 4", "style drift" and the like, or a raw word such as "0x1804".
Commands parse_command(std::string_view text);

/// The other way. Nothing for a command that the kit ignores, because it is unknown or out of
/// range.
std::optional<std::string> describe(protocol::Command command);

}  // namespace host
