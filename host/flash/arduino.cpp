// Flashing the marquee. As with a kit, nothing is written until two readings agree and are on disk.
#include <unistd.h>

#include "host/common.hpp"
#include "host/flash/backups.hpp"
#include "host/flash/flash.hpp"
#include "host/flash/temporary_folder.hpp"
#include "host/paths/paths.hpp"
#include "sim/chip/part.hpp"

namespace host {
namespace {

using std::filesystem::path;

// Optiboot, as in an Uno, and the older bootloader that many Nanos have.
constexpr int kOptibootBaud = 115200;
constexpr int kOldBootloaderBaud = 57600;
constexpr std::string_view kArduinoSuffix = "-arduino";

/// The flash below the bootloader.
size_t room_under(const Avrdude& avrdude) { return avrdude.baud == kOptibootBaud ? 32256 : 30720; }

sim::Bytes read_program(const path& file, size_t room) {
  const std::string bytes = common::read_file(file, 1);
  sim::Bytes program(bytes.begin(), bytes.end());
  program.resize(std::min(room, program.size()));
  while (!program.empty() && program.back() == 0xFF) program.pop_back();
  return program;
}

Words reading_twice(const path& folder) {
  Words operations;
  add_operation(operations, "flash", 'r', folder / kArduinoFlashFile, 'r');
  add_operation(operations, "flash", 'r', folder / "again.bin", 'r');
  return operations;
}

/// A bootloader erases each page as it writes it, and cannot erase the chip.
Words writing(const path& file, char format) {
  Words operations{"-D"};
  add_operation(operations, "flash", 'w', file, format);
  return operations;
}

/// Also finds the bootloader's rate, unless it was given.
sim::Bytes read_arduino(Avrdude& avrdude) {
  const TemporaryFolder folder;
  bool answered = false;
  if (!avrdude.baud) {
    avrdude.baud = kOptibootBaud;
    Words operations = reading_twice(folder.path);
    operations.insert(operations.end(), {"-x", "attempts=2"});
    answered = avrdude.run(operations);
    if (!answered) {
      avrdude.baud = kOldBootloaderBaud;
      fmt::print("Trying the old Nano bootloader, at {} baud.\n", kOldBootloaderBaud);
    }
  }
  if (!answered && !avrdude.run(reading_twice(folder.path))) {
    fail(
        "could not read an ATmega328P through a bootloader on {}, so nothing was written. Check "
        "the port, and close any program that is using it",
        avrdude.port);
  }
  sim::Bytes program = read_program(folder.path / kArduinoFlashFile, room_under(avrdude));
  if (program != read_program(folder.path / "again.bin", room_under(avrdude))) {
    fail("two readings of the Arduino differ, so nothing was written. Try another cable");
  }
  return program;
}

path back_up_arduino(const sim::Bytes& program, const std::string& named) {
  path folder = backup_folder(named, kArduinoSuffix);
  if (std::error_code error; !create_directories(folder, error) && error) {
    fail("cannot create {}: {}; choose a folder with --backup", folder.string(), error.message());
  }
  write_bytes(folder / kArduinoFlashFile, program);
  sync();
  if (!named.empty()) link_backup(folder, kArduinoSuffix);
  fmt::print("Backed up the Arduino's program to {}\n", folder.string());
  return folder;
}

}  // namespace

void flash_marquee(const FlashOptions& options) {
  Avrdude avrdude = options.avrdude;
  avrdude.arduino = true;
  const bool restoring = !options.restore.empty();
  const path file = restoring                  ? absolute(path(options.restore)) / kArduinoFlashFile
                    : options.firmware.empty() ? resource("marquee.hex")
                                               : absolute(path(options.firmware));
  const size_t flash_bytes = sim::kAtmega328p.flash_bytes;
  const size_t size =
      (restoring ? read_program(file, flash_bytes) : sim::load_image(file, flash_bytes).flash)
          .size();
  if (size == 0)
    fail("{} is of an Arduino with no program, so it holds nothing to restore", file.string());
  const Words operations = writing(file, restoring ? 'r' : 'a');
  check_backup_folder(options.backup);
  if (options.dry_run) {
    const path folder = backup_folder(options.backup, kArduinoSuffix);
    avrdude.baud = avrdude.baud.value_or(kOptibootBaud);
    fmt::print("mkdir -p {}\n{}\ncmp {} {}\n", shell_quoted(folder),
               avrdude.command(reading_twice(folder)), shell_quoted(folder / kArduinoFlashFile),
               shell_quoted(folder / "again.bin"));
    if (!options.backup_only) fmt::print("{}\n", avrdude.command(operations));
    return;
  }

  const path backup = back_up_arduino(read_arduino(avrdude), options.backup);
  if (options.backup_only) return;
  if (size > room_under(avrdude)) {
    fail("{} has {} bytes, and this bootloader leaves room for {}, so nothing was written",
         file.string(), size, room_under(avrdude));
  }
  if (!avrdude.run(operations)) {
    fail(
        "could not write and verify the Arduino. Run this again to finish, or put back its program "
        "with --marquee --restore {}",
        shell_quoted(backup));
  }
  fmt::print("Written and verified. 'sweeper marquee set-time' sets its clock.\n");
}

}  // namespace host
