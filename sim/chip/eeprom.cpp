#include "sim/chip/eeprom.hpp"

#include <fmt/format.h>

#include "io/files.hpp"
#include "sim/chip/registers.hpp"

namespace sim {

void Eeprom::attach(Core& core, const std::function<Time()>& now) {
  unlocked_until_cycle_ = 0;
  const uint16_t eecr = core.part().eecr;

  core.on_read(eecr, [this, &core, now, eecr]() -> uint8_t {
    return (core.data()[eecr] & reg::kEepm) | (now() < busy_until_ ? reg::kEepe : 0) |
           (core.cycle() < unlocked_until_cycle_ ? reg::kEempe : 0);
  });

  core.on_write(eecr, [this, &core, now, eecr](uint8_t value) {
    uint8_t* data = core.data();
    const size_t address =
        (data[eecr + reg::kEearhAfterEecr] << 8 | data[eecr + reg::kEearlAfterEecr]) % bytes.size();
    const bool unlocked = core.cycle() < unlocked_until_cycle_;
    if (now() < busy_until_) {
      if ((value & (reg::kEere | reg::kEempe)) != 0) ++misuses;
      return;
    }
    data[eecr] = value & reg::kEepm;
    if ((value & reg::kEere) != 0) {
      data[eecr + reg::kEedrAfterEecr] = bytes[address];
      core.stall(4);
    }
    if ((value & reg::kEempe) != 0 && !unlocked) unlocked_until_cycle_ = core.cycle() + 5;
    if ((value & reg::kEepe) == 0 || !unlocked) return;

    const bool erases = (value & 0x20) == 0;
    const bool programs = (value & 0x10) == 0;
    if (erases) bytes[address] = 0xFF;
    if (programs) bytes[address] &= data[eecr + reg::kEedrAfterEecr];
    address_in_flight_ = address;
    busy_until_ = now() + kWriteTime;
    core.stall(2);
    ++writes;
  });
}

void Eeprom::lose_power(Time now, std::optional<uint8_t> spoiled) {
  if (spoiled && now < busy_until_) bytes[address_in_flight_] = *spoiled;
  busy_until_ = {};
}

void Eeprom::load(const std::filesystem::path& path) {
  if (!std::filesystem::exists(path)) return;
  const std::string stored = io::read_file(path, 1);
  if (stored.size() != bytes.size()) {
    throw io::Error(fmt::format("{}: an EEPROM file is {} raw bytes, and this one is {}",
                                path.string(), bytes.size(), stored.size()));
  }
  bytes.assign(stored.begin(), stored.end());
}

void Eeprom::save(const std::filesystem::path& path) const {
  io::write_file(path, std::string(bytes.begin(), bytes.end()));
}

}  // namespace sim
