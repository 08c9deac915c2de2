#include "host/flash/unfinished.hpp"

#include <algorithm>

#include "host/flash/programs.hpp"
#include "host/io_names.hpp"

namespace host {
namespace {

using std::filesystem::path;

/// So many bytes of a run's EEPROM are not in a blank chip by chance.
constexpr int kTellingBytes = 4;

struct OpenRun {
  Backup backup;
  Goal goal;
};

/// Newest first.
std::vector<OpenRun> open_runs(const std::string& named) {
  std::vector<path> folders = known_backups();
  if (!named.empty() && std::ranges::count(folders, backup_folder(named)) == 0) {
    folders.push_back(backup_folder(named));
  }
  std::ranges::reverse(folders);
  std::vector<OpenRun> runs;
  for (const path& folder : folders) {
    if (!has_goal(folder)) continue;
    try {
      const Backup backup{folder, Contents::load(folder)};
      runs.push_back({backup, backup.goal()});
    } catch (const Error& error) {
      fmt::print(stderr, "Passing over a damaged backup: {}\n", error.what());
    }
  }
  return runs;
}

/// Erasing only sets bits and writing only clears them. So flash that is between blank and this
/// program has every 1 that the program has.
bool is_short_of(const sim::Bytes& program, const sim::Bytes& flash) {
  return flash != program && std::ranges::equal(program, flash, [](int whole, int held) {
           return (whole & ~held) == 0;
         });
}

/// The fuses are written last, so a half-written chip still has the old ones.
bool may_have_left(const OpenRun& run, const Contents& chip) {
  const Contents& old = run.backup.contents;
  if (chip.calibration != old.calibration || chip.fuses != old.fuses) return false;
  const Program program = identify(chip.flash);
  if (program == Program::kNone || program == Program::kClearRam) return true;
  if (chip.flash == old.flash || chip.flash == run.goal.flash) return false;
  return is_short_of(run.goal.flash, chip.flash) || is_short_of(old.flash, chip.flash) ||
         is_short_of(padded(clear_ram_program()), chip.flash);
}

/// Whether the chip is just as the run found it, or as it meant to leave it.
bool looks_untouched_or_done(const OpenRun& run, const Contents& chip) {
  return chip == run.backup.contents ||
         (chip.calibration == run.backup.contents.calibration && chip.flash == run.goal.flash &&
          chip.eeprom == run.goal.eeprom);
}

bool eeprom_and_flash_show(const OpenRun& run, const Contents& chip) {
  int its_bytes = 0;
  int strange_bytes = 0;
  for (size_t at = 0; at < chip.eeprom.size(); ++at) {
    const uint8_t byte = chip.eeprom[at];
    if (byte == 0xFF) continue;
    const bool its = byte == run.backup.contents.eeprom[at] || byte == run.goal.eeprom[at];
    ++(its ? its_bytes : strange_bytes);
  }
  if (strange_bytes > 1) return false;  // The byte that was being written may hold anything.
  return identify(chip.flash) != Program::kNone || its_bytes >= kTellingBytes;
}

Backup claimed_run(const Contents& chip, const std::string& resume) {
  const path folder = backup_folder(resume);
  if (!has_goal(folder)) {
    fail("{} is not the backup of an unfinished run, so nothing was written", resume);
  }
  Backup backup{folder, Contents::load(folder)};
  if (backup.contents.calibration != chip.calibration) {
    fail("{} is of a chip with another calibration byte, so nothing was written", resume);
  }
  return backup;
}

std::string question_about(const std::vector<path>& backups) {
  std::string text =
      "this chip is blank or half written, and it may or may not be one whose run did not finish, "
      "so nothing was written. Run this again with one of these:\n";
  for (const path& backup : backups) {
    text += fmt::format("  --resume {}\n", shell_quoted(backup));
  }
  return text +
         "  --new-chip\n"
         "The first kind gives it the EEPROM in that backup. The last leaves it its own.";
}

}  // namespace

UnknownChip::UnknownChip(std::vector<path> its_backups)
    : io::Error(question_about(its_backups)), backups(std::move(its_backups)) {}

std::optional<Backup> unfinished_run(const Contents& chip, const std::string& named,
                                     const ChipClaim& claim) {
  if (claim.new_chip) return std::nullopt;
  if (!claim.resume.empty()) return claimed_run(chip, claim.resume);

  std::vector<path> possible;
  std::vector<Backup> shown;
  bool eeprom_at_stake = false;
  for (const OpenRun& run : open_runs(named)) {
    if (may_have_left(run, chip)) {
      possible.push_back(run.backup.folder);
      eeprom_at_stake |= run.backup.contents.eeprom != chip.eeprom;
      if (eeprom_and_flash_show(run, chip)) shown.push_back(run.backup);
    } else if (looks_untouched_or_done(run, chip)) {
      run.backup.set_aside();
    }
  }

  // Of backups that hold the very same, any will do.
  if (!shown.empty() &&
      std::ranges::count(shown, shown[0].contents, &Backup::contents) == std::ssize(shown)) {
    return shown[0];
  }
  if (eeprom_at_stake) throw UnknownChip(possible);
  return std::nullopt;
}

}  // namespace host
