// What makes the commands of a dry run as safe as the tool.
#pragma once

#include <fmt/ranges.h>

#include <filesystem>

#include "host/flash/avrdude.hpp"

namespace host {

/// They fail unless the folder is new or empty, so that a second run cannot write over a backup.
inline Words commands_to_make(const std::filesystem::path& backup) {
  return {"mkdir -p " + shell_quoted(backup),
          fmt::format("test -z \"$(ls {})\"", shell_quoted(backup))};
}

/// A raw file that stops short still verifies. So this reads the flash again into a larger file,
/// which does not: if the disk took that whole, it took those before it.
inline void add_proof_of_room(Words& operations, const std::filesystem::path& folder) {
  for (const char action : {'r', 'v'}) {
    add_operation(operations, "flash", action, folder / "flash.hex", 'i');
  }
}

/// As one list for a shell, which stops at the first command that fails.
inline void print_in_turn(const Words& commands) {
  fmt::print("{}\n", fmt::join(commands, " &&\n"));
}

}  // namespace host
