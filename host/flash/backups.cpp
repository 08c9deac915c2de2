#include "host/flash/backups.hpp"

#include <fmt/chrono.h>

#include <algorithm>
#include <numeric>

#include "common/local_time.hpp"
#include "host/common.hpp"
#include "host/paths/paths.hpp"

namespace host {
namespace {

using std::filesystem::path;

constexpr std::string_view kUnfinishedFile = "unfinished.bin";
constexpr std::string_view kOriginalSuffix = "-original";
constexpr std::string_view kHalfWrittenSuffix = "-half-written";

path backups_root() { return user_folder(UserFolder::kData) / "backups"; }

/// Oldest first. A backup in a folder of the user's choosing has a link here.
std::vector<path> known_folders() {
  std::vector<path> folders;
  std::error_code none;
  for (const auto& entry : std::filesystem::directory_iterator(backups_root(), none)) {
    if (entry.is_directory() && entry.path().extension() != ".part") folders.push_back(entry);
  }
  std::ranges::sort(folders);
  for (path& folder : folders) {
    if (is_symlink(folder)) folder = canonical(folder);
  }
  return folders;
}

template <typename Rule>
int count_pairs(const sim::Bytes& a, const sim::Bytes& b, Rule rule) {
  return std::transform_reduce(a.begin(), a.end(), b.begin(), 0, std::plus(), rule);
}

bool is_blank(const sim::Bytes& flash) { return flash == Contents().flash; }

/// One of this build's images, with any order of LEDs, or one of another release's.
bool is_sweeper(const sim::Bytes& flash) {
  // Every image begins by setting the clock, and asking whether the button reset the chip.
  const sim::Bytes kOpening{0x80, 0xE8, 0x86, 0xBD, 0x16, 0xBC, 0x84, 0xB7, 0x82, 0x30};
  if (std::search(flash.begin(), flash.end(), kOpening.begin(), kOpening.end()) != flash.end())
    return true;
  std::vector<path> images{resource("probe.hex"), resource("pixel.hex"), resource("watch.hex")};
  for (const auto& entry : std::filesystem::directory_iterator(resource("pins")))
    images.push_back(entry);
  return std::ranges::any_of(images, [&](const path& image) {
    return count_pairs(flash, padded(sim::load_image(image).flash), std::not_equal_to()) <= 8;
  });
}

bool is_original(const Contents& chip) { return !is_blank(chip.flash) && !is_sweeper(chip.flash); }

/// Writing only ever clears bits. One page may hold anything: the program that clears RAM, or the
/// page that was being written.
bool is_on_the_way_to(const sim::Bytes& goal, const sim::Bytes& flash) {
  constexpr int kPageBytes = 64;
  return count_pairs(goal, flash, [](int wanted, int held) { return (wanted & ~held) != 0; }) <=
         kPageBytes;
}

/// The backup of a run that left this chip half written, if there was one.
std::optional<Backup> unfinished_run(const Contents& chip, const std::string& named) {
  std::vector<path> folders = known_folders();
  if (!named.empty()) folders.push_back(backup_folder(named));
  std::ranges::reverse(folders);
  for (const path& folder : folders) {
    if (!exists(folder / kUnfinishedFile)) continue;
    Backup backup{folder, Contents::load(folder)};
    if (backup.contents.calibration != chip.calibration) continue;
    const std::string text = common::read_file(folder / kUnfinishedFile, 1);
    const sim::Bytes goal = padded({text.begin(), text.end()});

    // The EEPROM is written first. So with either program whole, the chip's own is the one to keep.
    if (!is_blank(chip.flash) && (chip.flash == goal || chip.flash == backup.contents.flash)) {
      backup.end_writing();
    } else if (is_on_the_way_to(goal, chip.flash)) {
      return backup;
    }
  }
  return std::nullopt;
}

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
  if (exists(folder / kArduinoFlashFile)) return "an Arduino's program";
  try {
    const Contents chip = Contents::load(folder);
    if (folder.string().ends_with(kHalfWrittenSuffix)) return "half written";
    if (chip.hidden()) return "locked, so empty";
    if (is_blank(chip.flash)) return "blank";
    return is_original(chip) ? "ORIGINAL firmware" : "Sweeper";
  } catch (const Error&) {
    return "not whole";
  }
}

}  // namespace

void Backup::begin_writing(const sim::Bytes& flash) const {
  write_bytes(folder / kUnfinishedFile, flash);
}

void Backup::end_writing() const { std::filesystem::remove(folder / kUnfinishedFile); }

void check_backup_folder(const std::string& named) {
  if (!named.empty() && is_in_use(named) && !exists(path(named) / kUnfinishedFile)) {
    fail("{} is in use, and a backup is never written over; name a new folder", named);
  }
}

path backup_folder(const std::string& named, std::string_view suffix) {
  if (!named.empty()) return (weakly_canonical(absolute(path(named))) / "").parent_path();
  const std::string time =
      fmt::format("{:%Y-%m-%d-%H%M%S}", common::local_time(std::time(nullptr)));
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

Backup back_up(const Contents& chip, const std::string& named) {
  const bool may_use_named = !named.empty() && !is_in_use(named);
  const std::optional<Backup> earlier = unfinished_run(chip, named);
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
  const std::vector<path> folders = known_folders();
  for (const path& folder : folders) {
    fmt::print("{}\t{}{}\n", folder.string(), describe(folder),
               exists(folder / kUnfinishedFile) ? "; the run that made it did not finish" : "");
  }
  if (folders.empty()) fmt::print(stderr, "No backups in {} yet.\n", backups_root().string());
}

}  // namespace host
