// The backups, and what they know of a run that did not finish.
#pragma once

#include "host/flash/chip.hpp"

namespace host {

/// All that the backup of an Arduino holds.
constexpr std::string_view kArduinoFlashFile = "atmega328p-flash.bin";

struct Backup {
  std::filesystem::path folder;
  Contents contents;

  /// Notes that this flash is about to be written, so that the next run can tell if it never was.
  void begin_writing(const sim::Bytes& flash) const;
  void end_writing() const;
};

/// Throws unless a backup may go in the folder that the user has named.
void check_backup_folder(const std::string& named);

/// The named folder, or else a new one whose name is the time and then `suffix`.
std::filesystem::path backup_folder(const std::string& named, std::string_view suffix = "");

/// Lets `sweeper backups` list one that is in a folder of the user's choosing.
void link_backup(const std::filesystem::path& folder, std::string_view suffix);

/// Saves what was read from the chip. If an unfinished run left it so, gives that run's backup.
Backup back_up(const Contents& chip, const std::string& named);

/// `sweeper backups`.
void list_backups();

}  // namespace host
