#include "host/flash/setup.hpp"

#include <fmt/ranges.h>

#include <iostream>

#include "host/io_names.hpp"
#include "sim/boards/wiring.hpp"

namespace host {
namespace {

std::optional<std::string> ask(std::string_view question) {
  fmt::print("{} ", question);
  std::fflush(stdout);
  std::string line;
  if (!std::getline(std::cin, line)) return std::nullopt;
  return line;
}

/// One answer may give the counts of several LEDs.
std::vector<long> ask_counts() {
  std::vector<long> counts;
  while (counts.size() < sim::kLeds) {
    const auto answer = ask(fmt::format("How many times does LED {} blink?", counts.size() + 1));
    if (!answer) {
      fail("the answers ended early. The chip still runs the probe; run 'sweeper setup' again");
    }
    for (const std::string_view word : words(*answer, " \t\r,")) {
      const std::optional<long> count = parse_number(word);
      if (!count || *count == 0) {
        fmt::print("{}\n", count
                               ? "Every LED blinks once in a round. If this one never does, check "
                                 "its solder joints and which way round it is."
                               : "Please give a number from 1 to 10.");
        break;
      }
      counts.push_back(*count);
    }
  }
  return counts;
}

std::string ask_pin_map() {
  for (;;) {
    std::string leds = fmt::format("{}", fmt::join(ask_counts(), ","));
    try {
      sim::Wiring::parse(leds);
      return leds;
    } catch (const Error& error) {
      fmt::print("\n{}.\nWatch another round, and count again.\n\n", error.what());
    }
  }
}

bool ask_yes_or_no(const std::string& question) {
  for (;;) {
    const auto answer = ask(question + " (y or n)");
    if (!answer) fail("setup did not finish");
    const std::string word = lower_case(trim(*answer));
    if (word == "y" || word == "yes") return true;
    if (word == "n" || word == "no") return false;
  }
}

ChipClaim ask_which_chip(const UnknownChip& unknown) {
  fmt::print("This chip is blank or half written, and an earlier run did not finish.\n");
  for (const auto& backup : unknown.backups) {
    if (ask_yes_or_no(fmt::format("Is it the chip that was backed up to {}?", backup.string()))) {
      return {.resume = backup};
    }
  }
  return {.resume = "", .new_chip = true};
}

/// The chip may have to be moved from the board to the programmer, and back.
void flash_patiently(FlashOptions options) {
  for (;;) {
    try {
      return flash(options);
    } catch (const UnknownChip& unknown) {
      options.claim = ask_which_chip(unknown);
    } catch (const Error& error) {
      options.claim = {};  // The next chip may be another.
      fmt::print(stderr, "sweeper: {}\n", error.what());
      if (!ask("Press Enter to try again, or Ctrl-C to stop.")) fail("setup did not finish");
    }
  }
}

}  // namespace

void set_up(FlashOptions options) {
  options.avrdude.check_installed();
  fmt::print(
      "Step 1 of 3: backing up the chip, and writing a probe that finds how its LEDs are wired.\n"
      "The programmer is '{}'. For another, see 'sweeper setup --help'.\n\n",
      options.avrdude.programmer);
  FlashOptions probing = options;
  probing.probe = true;
  probing.map = {};
  flash_patiently(probing);

  fmt::print(
      "\nStep 2 of 3: power the kit with the chip in it, and nothing on the data line.\n"
      "The LEDs blink in turn, each a different number of times. A round takes 38 s.\n"
      "LED 1 is the one at the left.\n\n");
  const PinMap map{ask_pin_map(), options.map.first_led_index.value_or(PinMap().first_led_index)};
  remember(map);

  fmt::print("\nStep 3 of 3: writing Sweeper. The chip must be on the programmer.\n\n");
  options.map = {map.leds, map.first_led_index};
  options.backup.clear();
  options.erase_locked = false;
  flash_patiently(options);
  fmt::print(
      "\nDone. One light should now run from LED 1 to LED 8 and back.\n"
      "From now on 'sweeper flash' uses the pin map {}.\n",
      map.leds);
  if (options.gauge) return;
  fmt::print("For a meter with a range, or a level for each LED, run 'sweeper flash --gauge'.\n");
}

}  // namespace host
