// `sweeper flash`.
#pragma once

#include <optional>
#include <string>

#include "host/flash/avrdude.hpp"
#include "host/flash/pin_map.hpp"
#include "host/flash/unfinished.hpp"
#include "host/kit/settings.hpp"
#include "host/patterns/pattern.hpp"

namespace host {

struct FlashOptions {
  Avrdude avrdude;

  PinMapOptions map;
  std::string firmware;
  bool gauge = false;
  bool probe = false;
  bool pixel = false;
  bool watch = false;
  bool marquee = false;
  bool uno = false;
  std::optional<int> column;
  std::string fuses;
  bool keep_fuses = false;
  PatternSource pattern;
  kit::Changes settings;

  std::string backup;
  bool backup_only = false;
  bool erase_locked = false;
  std::string restore;
  ChipClaim claim;
  bool dry_run = false;
};

void flash(const FlashOptions& options);

/// An ATmega328P, through its Arduino bootloader.
void flash_marquee(const FlashOptions& options);

}  // namespace host
