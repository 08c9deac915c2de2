// Reading and changing a kit's EEPROM by putting it in a simulated kit and talking to that. So
// nothing on the PC needs to know the stored format.
#pragma once

#include "host/kit/settings.hpp"
#include "host/patterns/pattern.hpp"

namespace host::kit {

Bytes eeprom_with(const Bytes& eeprom, const std::optional<Pattern>& pattern,
                  const Changes& changes);

/// From an EEPROM file, raw or as Intel HEX, or from a backup's folder.
Pattern pattern_in(const std::filesystem::path& path);

}  // namespace host::kit
