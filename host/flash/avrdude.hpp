#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "host/flash/flash.hpp"

namespace host {

/// Runs avrdude, with no shell, on the user's programmer. In a dry run it prints the command.
/// False if avrdude fails, when it will have said why.
bool run_avrdude(const FlashOptions& options, const std::vector<std::string>& operations);

/// The word as a shell would need it typed.
std::string shell_quoted(const std::string& word);

}  // namespace host
