#include "host/flash/backups.hpp"

#include <fmt/chrono.h>

#include <algorithm>

#include "host/flash/programs.hpp"
#include "host/io_names.hpp"
#include "host/paths/paths.hpp"
#include "io/local_time.hpp"

namespace host {
namespace {

using std::filesystem::path;

constexpr std::string_view kUnfinishedFile = "unfinished.bin";
constexpr std::string_view kSetAsideFile = "set-aside.bin";
constexpr std::string_view kGoalEepromFile = "unfinished-eeprom.bin";
constexpr std::string_view kOriginalSuffix = "-original";
constexpr std::string_view kHalfWrittenSuffix = "-half-written";

path backups_root() { return user_folder(UserFolder::kData) / "backups"; }

/// A folder that cannot be searched has nothing.
bool has_file(const path& folder, std::string_view name) {
  std::error_code unreadable;
  return exists(folder / name, unreadable);
}

bool is_original(const Contents& chip) { return identify(chip.flash) == Program::kForeign; }

bool is_in_use(const path& folder) {
  return exists(folder) && (!is_directory(folder) || !is_empty(folder));
}

Backup save_backup(const Contents& chip, const std::string& named, std::string_view suffix) {
  Backup backup{backup_folder(named, suffix), chip};
  chip.save(backup.folder);
  if (!named.empty()) link_backup(backup.folder, suffix);
  return backup;
}

std::string describe(const path& folder) {
  if (has_file(folder, kArduinoFlashFile)) return "an Arduino's program";
  try {
    const Contents chip = Contents::load(folder);
    const Program program = identify(chip.flash);
    if (folder.string().ends_with(kHalfWrittenSuffix) || program == Program::kClearRam) {
      return "half written";
    }
    if (chip.hidden()) return "locked, so empty";
    if (program == Program::kNone) return "blank";
    return program == Program::kForeign ? "ORIGINAL firmware" : "Sweeper";
  } catch (const Error&) {
    return "not whole";
  }
}

}  // namespace

void Backup::begin_writing(const Goal& goal) const {
  write_bytes(folder / kGoalEepromFile, goal.eeprom);
  write_bytes(folder / kUnfinishedFile, goal.flash);
}

void Backup::end_writing() const {
  for (const auto name : {kUnfinishedFile, kSetAsideFile, kGoalEepromFile}) remove(folder / name);
}

Goal Backup::goal() const {
  const auto flash_file = has_file(folder, kUnfinishedFile) ? kUnfinishedFile : kSetAsideFile;
  Goal goal{padded(read_bytes(folder / flash_file)), contents.eeprom};
  // The first releases noted only the flash.
  if (has_file(folder, kGoalEepromFile)) goal.eeprom = read_bytes(folder / kGoalEepromFile);
  goal.eeprom.resize(sim::kEepromBytes, 0xFF);
  return goal;
}

void Backup::set_aside() const {
  std::error_code ignored;  // It may have been set aside before.
  rename(folder / kUnfinishedFile, folder / kSetAsideFile, ignored);
}

bool has_goal(const path& folder) {
  return has_file(folder, kUnfinishedFile) || has_file(folder, kSetAsideFile);
}

std::vector<path> known_backups() {
  std::vector<path> entries;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(backups_root(), error)) {
    if (entry.is_directory(error) && entry.path().extension() != ".part") entries.push_back(entry);
  }
  std::ranges::sort(entries);

  // A backup in a folder of the user's choosing has a link here.
  for (path& entry : entries) {
    if (is_symlink(entry)) entry = canonical(entry);
  }
  return entries;
}

void check_backup_folder(const std::string& named) {
  if (!named.empty() && is_in_use(named) && !has_file(named, kUnfinishedFile)) {
    fail("{} is in use, and a backup is never written over; name a new folder", named);
  }
}

path backup_folder(const std::string& named, std::string_view suffix) {
  if (!named.empty()) return (weakly_canonical(absolute(path(named))) / "").parent_path();
  const std::string time = fmt::format("{:%Y-%m-%d-%H%M%S}", io::local_time(std::time(nullptr)));
  path folder = backups_root() / (time + std::string(suffix));
  for (int n = 2; exists(symlink_status(folder)); ++n) {
    folder.replace_filename(fmt::format("{}-{}{}", time, n, suffix));
  }
  return folder;
}

void link_backup(const path& folder, std::string_view suffix) {
  std::error_code ignored;
  create_directories(backups_root(), ignored);
  create_directory_symlink(folder, backup_folder("", suffix), ignored);
}

Backup back_up(const Contents& chip, const std::string& named,
               const std::optional<Backup>& earlier) {
  const bool may_use_named = !named.empty() && !is_in_use(named);
  if (!earlier) {
    Backup backup =
        save_backup(chip, may_use_named ? named : "", is_original(chip) ? kOriginalSuffix : "");
    fmt::print("Backed up the chip to {}\n", backup.folder.string());
    if (is_original(chip)) fmt::print("That is its original firmware. Keep the folder safe.\n");
    return backup;
  }

  // No reading is ever thrown away, in case this is another chip after all.
  save_backup(chip, "", kHalfWrittenSuffix);
  if (may_use_named) save_backup(earlier->contents, named, "");
  fmt::print("An earlier run left this chip half written. What it held before is in {}\n",
             earlier->folder.string());
  return *earlier;
}

void list_backups() {
  const std::vector<path> folders = known_backups();
  for (const path& folder : folders) {
    fmt::print("{}\t{}{}\n", folder.string(), describe(folder),
               has_file(folder, kUnfinishedFile) ? "; the run that made it did not finish" : "");
  }
  if (folders.empty()) fmt::print(stderr, "No backups in {} yet.\n", backups_root().string());
}

}  // namespace host
