// `sweeper flash`.
#pragma once

#include <optional>
#include <string>

#include "host/patterns/pattern.hpp"

namespace host {

struct FlashOptions {
  std::string avrdude = "avrdude";
  std::string programmer = "usbasp";
  std::string port;
  std::optional<int> baud;
  double bit_clock_us = 8;  ///< A factory chip runs at 1 MHz, and needs more than 4.

  std::string firmware;
  bool probe = false;
  bool pixel = false;
  std::optional<int> column;
  std::string fuses;
  bool keep_fuses = false;
  PatternSource pattern;

  std::string backup;
  bool backup_only = false;
  bool erase_locked = false;
  std::string restore;
  bool dry_run = false;
};

void flash(const FlashOptions& options);

}  // namespace host
