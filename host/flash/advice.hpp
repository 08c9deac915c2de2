// What to try when avrdude fails.
#pragma once

#include <optional>
#include <string>

namespace host {

/// The cause and its cure, if what avrdude said shows them.
std::optional<std::string> known_cause(const std::string& said);

/// The same, or else all that can keep a programmer from an ATtiny85.
std::string programmer_advice(const std::string& said = "");

/// For a reading that did not reach its file whole.
std::string temporary_folder_advice();

}  // namespace host
