// The backups, and the note that a run leaves in its own until it has finished.
#pragma once

#include "host/flash/chip.hpp"

namespace host {

/// All that the backup of an Arduino holds.
constexpr std::string_view kArduinoFlashFile = "atmega328p-flash.bin";

/// What a run sets out to write.
struct Goal {
  sim::Bytes flash;
  sim::Bytes eeprom;
};

struct Backup {
  std::filesystem::path folder;
  Contents contents;

  /// Notes what is about to be written, so that the next run can tell if it never was.
  void begin_writing(const Goal& goal) const;
  void end_writing() const;
  Goal goal() const;

  /// For a run whose chip seems to have come back whole. That may have been its twin, so the note
  /// is kept, but the run is no longer listed as unfinished.
  void set_aside() const;
};

/// Whether the folder has such a note.
bool has_goal(const std::filesystem::path& folder);

/// Oldest first.
std::vector<std::filesystem::path> known_backups();

/// Throws unless a backup may go in the folder that the user has named.
void check_backup_folder(const std::string& named);

/// The named folder, or else a new one whose name is the time and then `suffix`.
std::filesystem::path backup_folder(const std::string& named, std::string_view suffix = "");

/// Lets `sweeper backups` list one that is in a folder of the user's choosing.
void link_backup(const std::filesystem::path& folder, std::string_view suffix);

/// Saves what was read from the chip. If an earlier run left it so, gives that run's backup.
Backup back_up(const Contents& chip, const std::string& named,
               const std::optional<Backup>& earlier);

/// `sweeper backups`.
void list_backups();

}  // namespace host
