// Runs that did not finish, and which of them a chip belongs to.
//
// An ATtiny85 has no serial number, and many share a calibration byte. So a chip is given a run's
// EEPROM only if what it holds shows that it is that run's, or the user says so.
#pragma once

#include "host/flash/backups.hpp"
#include "io/error.hpp"

namespace host {

/// What the user has said of the chip.
struct ChipClaim {
  std::string resume;     ///< It is the chip of the run that made this backup.
  bool new_chip = false;  ///< It is not the chip of any unfinished run.
};

/// The chip may be that of one of these runs, and only the user can tell.
struct UnknownChip : io::Error {
  explicit UnknownChip(std::vector<std::filesystem::path> its_backups);

  std::vector<std::filesystem::path> backups;
};

/// The backup of the run that left this chip half written, if one did. `named` is a backup folder
/// to look in besides the known ones. Throws UnknownChip.
std::optional<Backup> unfinished_run(const Contents& chip, const std::string& named,
                                     const ChipClaim& claim);

}  // namespace host
