#include "host/flash/chip.hpp"

#include <unistd.h>

#include <algorithm>

#include "host/common.hpp"
#include "host/flash/temporary_folder.hpp"

namespace host {
namespace {

namespace fs = std::filesystem;

// The signature is read last, because a lost contact reads as plausible bytes anywhere else.
constexpr std::array kMemories{"flash", "eeprom", "lfuse",       "hfuse",
                               "efuse", "lock",   "calibration", "signature"};
const sim::Bytes kSignature{0x1E, 0x93, 0x0B};

fs::path file_of(const fs::path& folder, std::string_view memory) {
  return folder / fmt::format("{}.bin", memory);
}

sim::Bytes read_memory(const fs::path& folder, std::string_view memory, size_t least, size_t most) {
  const fs::path path = file_of(folder, memory);
  const std::string bytes = common::read_file(path, 1);
  if (bytes.size() < least || bytes.size() > most) {
    fail("{} has {} bytes, so it is not a whole backup of an ATtiny85", path.string(),
         bytes.size());
  }
  return {bytes.begin(), bytes.end()};
}

}  // namespace

const std::string_view kProgrammerAdvice =
    "Check the programmer, its port and the chip's power. The LEDs and the data line share the ISP "
    "pins: unplug any sender, and if that fails, program the chip out of the board. A chip whose "
    "reset pin is fused off needs a high-voltage programmer: use a new ATtiny85 instead.";

sim::Bytes padded(sim::Bytes flash) {
  flash.resize(sim::kFlashBytes, 0xFF);
  return flash;
}

void write_bytes(const fs::path& path, const sim::Bytes& bytes) {
  common::write_file(path, std::string(bytes.begin(), bytes.end()));
}

Contents Contents::load(const fs::path& folder) {
  const auto byte = [&](std::string_view memory) { return read_memory(folder, memory, 1, 1)[0]; };
  Contents contents{.flash = padded(read_memory(folder, "flash", 0, sim::kFlashBytes)),
                    .eeprom = read_memory(folder, "eeprom", sim::kEepromBytes, sim::kEepromBytes),
                    .fuses = {byte("lfuse"), byte("hfuse"), byte("efuse")},
                    .lock = byte("lock")};
  if (fs::exists(file_of(folder, "calibration"))) contents.calibration = byte("calibration");

  // Versions of avrdude differ over the bits that do not exist.
  contents.fuses.extended |= 0xFE;
  contents.lock |= 0xFC;
  return contents;
}

void Contents::save(const fs::path& folder) const {
  const fs::path draft = fmt::format("{}.{}.part", folder.string(), getpid());
  std::error_code error;
  fs::create_directories(draft, error);
  if (!error) {
    const auto last =
        std::find_if(flash.rbegin(), flash.rend(), [](int byte) { return byte != 0xFF; });
    write_bytes(file_of(draft, "flash"), {flash.begin(), last.base()});
    write_bytes(file_of(draft, "eeprom"), eeprom);
    write_bytes(file_of(draft, "lfuse"), {fuses.low});
    write_bytes(file_of(draft, "hfuse"), {fuses.high});
    write_bytes(file_of(draft, "efuse"), {fuses.extended});
    write_bytes(file_of(draft, "lock"), {lock});
    if (calibration) write_bytes(file_of(draft, "calibration"), {*calibration});
    fs::rename(draft, folder, error);
  }
  if (error) {
    fail("cannot create {}: {}; choose a folder with --backup", folder.string(), error.message());
  }
  sync();  // It may be the only copy of the original firmware.
}

Words reading_operations(const fs::path& folder) {
  Words operations;
  for (const char* memory : kMemories)
    add_operation(operations, memory, 'r', file_of(folder, memory), 'r');
  return operations;
}

std::optional<Contents> run_and_read(const Avrdude& avrdude, Words operations) {
  const TemporaryFolder folder;
  write_bytes(file_of(folder.path, "flash"), {});  // avrdude may write no file for a blank one.
  std::ranges::copy(reading_operations(folder.path), std::back_inserter(operations));
  if (!avrdude.run(operations) || read_memory(folder.path, "signature", 0, 3) != kSignature) {
    return std::nullopt;
  }
  return Contents::load(folder.path);
}

Contents read_for_sure(const Avrdude& avrdude) {
  constexpr int kMostReadings = 4;
  std::vector<Contents> readings;
  for (int i = 0; i < kMostReadings; ++i) {
    std::optional<Contents> reading = run_and_read(avrdude, {});
    if (!reading) fail("could not read the chip, so nothing was written. {}", kProgrammerAdvice);
    if (reading->hidden()) {  // Its memories read as anything.
      reading->flash = Contents().flash;
      reading->eeprom = Contents().eeprom;
    }
    if (std::ranges::count(readings, *reading) != 0) return *reading;
    readings.push_back(*reading);
  }
  fail("no two of {} readings of the chip agree, so nothing was written. {}", kMostReadings,
       kProgrammerAdvice);
}

}  // namespace host
