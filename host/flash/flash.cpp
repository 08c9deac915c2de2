// The order is the safety: nothing is written until the chip has been saved, and no fuse until
// the rest has been verified.
#include "host/flash/flash.hpp"

#include <fmt/chrono.h>
#include <unistd.h>

#include <cstdlib>

#include "host/flash/avrdude.hpp"
#include "host/bus/links.hpp"
#include "host/error.hpp"
#include "host/flash/fuses.hpp"
#include "host/resources.hpp"
#include "sim/preparing.hpp"

namespace host {
namespace {

namespace fs = std::filesystem;

constexpr std::array kMemories{"flash", "eeprom", "lfuse", "hfuse", "efuse", "lock"};
constexpr std::string_view kAdvice =
    "Check the programmer, its port and the chip's power. The LEDs and the data line share the ISP "
    "pins: unplug any sender, and if that fails, program the chip out of the board. A chip whose "
    "reset pin is fused off needs a high-voltage programmer: use a new ATtiny85 instead.";

/// A programmer lets go of the reset pin just as the button does, so Sweeper would count a click
/// and prefer the settings left in RAM to those just written. This program runs first, and clears
/// RAM.
constexpr std::string_view kClearRam =
    "0xe0,0xe6,0xf0,0xe0,"  //     Z = 0x060
    "0x00,0xe0,0x12,0xe0,"  //     r16 = 0, r17 = 2
    "0x01,0x93,"            // 1:  *Z++ = r16
    "0xe0,0x36,0xf1,0x07,"  //     if (Z != 0x260)
    "0xe1,0xf7,"            //       goto 1
    "0xff,0xcf";            // 2:  goto 2

/// A backup is a folder with a raw file for each memory.
fs::path file_of(const fs::path& backup, std::string_view memory) {
  return backup / fmt::format("{}.bin", memory);
}

Bytes read_memory(const fs::path& backup, std::string_view memory, size_t least, size_t most) {
  const fs::path path = file_of(backup, memory);
  const std::string bytes = sim::read_file(path, 1);
  if (bytes.size() < least || bytes.size() > most) {
    fail("{} has {} bytes, so it is not a whole backup of an ATtiny85", path.string(),
         bytes.size());
  }
  return {bytes.begin(), bytes.end()};
}

Bytes read_eeprom(const fs::path& backup) {
  return read_memory(backup, "eeprom", sim::kEepromBytes, sim::kEepromBytes);
}

uint8_t read_fuse(const fs::path& backup, std::string_view name) {
  return read_memory(backup, name, 1, 1)[0];
}

bool was_locked(const fs::path& backup) { return (read_fuse(backup, "lock") & 2) == 0; }

fs::path new_backup_folder(const FlashOptions& options) {
  if (!options.backup.empty()) {
    if (fs::exists(options.backup) &&
        (!fs::is_directory(options.backup) || !fs::is_empty(options.backup))) {
      fail("{} is in use, and a backup is never written over; name a new folder", options.backup);
    }
    return fs::absolute(options.backup);
  }
  const char* data = std::getenv("XDG_DATA_HOME");
  const char* home = std::getenv("HOME");
  const fs::path root = data != nullptr && *data != 0 ? fs::path(data)
                        : home != nullptr             ? fs::path(home) / ".local/share"
                                                      : fs::current_path();
  const std::string name = fmt::format("{:%Y-%m-%d-%H%M%S}", fmt::localtime(std::time(nullptr)));
  fs::path folder = root / "sweeper/backups" / name;
  for (int n = 2; fs::exists(folder); ++n) folder.replace_filename(fmt::format("{}-{}", name, n));
  return folder;
}

void back_up(const FlashOptions& options, const fs::path& folder) {
  std::vector<std::string> reads;
  for (const char* memory : kMemories) {
    reads.insert(reads.end(),
                 {"-U", fmt::format("{}:r:{}:r", memory, file_of(folder, memory).string())});
  }
  if (options.dry_run) {
    fmt::print("mkdir -p {}\n", shell_quoted(folder));
    run_avrdude(options, reads);
    return;
  }

  std::error_code error;
  fs::create_directories(folder, error);
  if (error)
    fail("cannot create {}: {}; choose a folder with --backup", folder.string(), error.message());
  if (!run_avrdude(options, reads)) {
    fs::remove(folder, error);  // Only if it is empty.
    fail("could not read the chip, so nothing was written. {}", kAdvice);
  }
  if (was_locked(folder) && !options.erase_locked) {
    for (const char* memory : kMemories) fs::remove(file_of(folder, memory), error);
    fs::remove(folder, error);
    fail(
        "the chip's lock bits hide its contents, so it cannot be backed up, and nothing was "
        "written. Use a spare ATtiny85, or add --erase-locked to lose what is on this one");
  }
  if (!fs::exists(file_of(folder, "flash"))) sim::write_file(file_of(folder, "flash"), "");
  sync();  // It may be the only copy of the original firmware.
  fmt::print("Backed up the chip to {}\n", folder.string());
}

/// What is to be written, checked before the programmer is touched.
struct Plan {
  std::vector<std::string> flash_operation;
  std::optional<Fuses> fuses;
  Bytes message;
};

Plan plan_restore(const FlashOptions& options) {
  const fs::path from = fs::absolute(options.restore);
  if (was_locked(from))
    fail("{} is of a locked chip, so it holds nothing to restore", from.string());
  read_eeprom(from);
  Plan plan;
  plan.flash_operation = {"-e"};
  if (!read_memory(from, "flash", 0, sim::kFlashBytes).empty()) {
    plan.flash_operation = {"-U", fmt::format("flash:w:{}:r", file_of(from, "flash").string())};
  }
  if (options.keep_fuses) return plan;
  plan.fuses = {read_fuse(from, "lfuse"), read_fuse(from, "hfuse"), read_fuse(from, "efuse")};
  refuse_locking(*plan.fuses);
  return plan;
}

Plan plan_flash(const FlashOptions& options) {
  const char* name = options.probe    ? "probe.hex"
                     : options.pixel  ? "pixel.hex"
                     : options.column ? "column.hex"
                                      : "sweeper.hex";
  const fs::path image = options.firmware.empty() ? resource(name) : fs::absolute(options.firmware);
  sim::load_image(image);
  Plan plan;
  plan.flash_operation = {"-U", fmt::format("flash:w:{}:a", image.string())};
  if (options.pattern.given()) plan.message = load_pattern(options.pattern).message();
  if (options.keep_fuses) return plan;
  plan.fuses = options.fuses.empty() ? Fuses{} : parse_fuses(options.fuses);
  refuse_locking(*plan.fuses);
  refuse_unsuitable(*plan.fuses);
  return plan;
}

/// Erasing the flash erases the EEPROM too on factory fuses, so it is always written afterwards.
fs::path eeprom_to_write(const FlashOptions& options, const Plan& plan, const fs::path& backup) {
  if (!options.restore.empty()) return file_of(fs::absolute(options.restore), "eeprom");
  if (plan.message.empty() && !options.column) return file_of(backup, "eeprom");
  fs::path path = backup / "eeprom-written.bin";
  if (options.dry_run) {
    fmt::print("# sweeper adds the {} to eeprom.bin, as {}\n", options.column ? "place" : "pattern",
               path.filename().string());
    return path;
  }
  const Bytes bytes = options.column
                          ? bus::numbered_column(sim::load_image(resource("column.hex")),
                                                 read_eeprom(backup), *options.column)
                          : sim::eeprom_with_pattern(sim::load_image(resource("sweeper.hex")),
                                                     sim::Wiring::parse(SWEEPER_LEDS),
                                                     read_eeprom(backup), plan.message);
  sim::write_file(path, std::string(bytes.begin(), bytes.end()));
  return path;
}

}  // namespace

void flash(const FlashOptions& options) {
  const Plan plan = options.restore.empty() ? plan_flash(options) : plan_restore(options);
  const fs::path backup = new_backup_folder(options);
  back_up(options, backup);
  if (options.backup_only) return;

  std::vector<std::string> writes = plan.flash_operation;
  writes.insert(writes.end(), {"-U", fmt::format("eeprom:w:{}:r",
                                                 eeprom_to_write(options, plan, backup).string())});
  if (plan.fuses) {  // avrdude stops at the first memory that fails to verify.
    writes.insert(writes.end(), {"-U", fmt::format("lfuse:w:{:#04x}:m", plan.fuses->low), "-U",
                                 fmt::format("hfuse:w:{:#04x}:m", plan.fuses->high), "-U",
                                 fmt::format("efuse:w:{:#04x}:m", plan.fuses->extended)});
  }
  if (!run_avrdude(options, {"-U", fmt::format("flash:w:{}:m", kClearRam)}) ||
      !run_avrdude(options, writes)) {
    fail("could not write and verify the chip. {} To put back what it held, add --restore {}",
         kAdvice, shell_quoted(backup));
  }
  if (!options.dry_run) fmt::print("Written and verified.\n");
}

}  // namespace host
