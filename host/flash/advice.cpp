#include "host/flash/advice.hpp"

#include <filesystem>

#include "host/io_names.hpp"

namespace host {
namespace {

struct Cause {
  std::string_view sign;  ///< An expression for a line of avrdude's, in lower case.
  std::string_view advice;
};

// The first that matches counts: a USB device that avrdude may not open is also one that it cannot
// find.
constexpr std::array kCauses{
    Cause{"cannot open usb device: (permission denied|access denied|operation not permitted)",
          "You lack permission to use the programmer's USB device. Give it a udev rule, such as "
          "the one in your system's avrdude package, and plug it in again."},
    Cause{"(cannot|could not) find usb(tiny)? device",
          "The programmer is not on USB. Plug it in, or name another kind with -c."},
    Cause{"open (port|device) [^\n]*: permission denied",
          "You lack permission to use the port. Join the group that owns it, which is often "
          "'dialout', and log in again."},
    Cause{"open (port|device) [^\n]*: no such file",
          "There is no such port. 'sweeper ports' lists them."},
    Cause{"segmentation fault|bus error|illegal instruction",
          "avrdude has crashed. Try another version of it, with --avrdude."},
    Cause{
        "cannot set parm_stk_sck_duration",
        "This programmer cannot change its clock, and the ArduinoISP sketch has no need to. Leave "
        "out -B."},
    Cause{"cannot set sck period.*target does(n't| not) answer",
          "This USBasp is too old to be told to slow down, and a chip on its factory fuses needs "
          "that. Fit its slow-clock jumper, which is often JP3. If that is on already, check the "
          "wires and the chip's power."},
};

}  // namespace

std::optional<std::string> known_cause(const std::string& said) {
  const std::string lines = lower_case(said);
  const auto shows = [&](std::string_view sign) { return !Regex(sign).find_all(lines).empty(); };
  if (shows("no space left|quota exceeded|file too large|file size limit")) {
    return temporary_folder_advice();
  }
  for (const Cause& cause : kCauses) {
    if (shows(cause.sign)) return std::string(cause.advice);
  }
  return std::nullopt;
}

std::string programmer_advice(const std::string& said) {
  return known_cause(said).value_or(
      "Check the programmer, its port and the chip's power. The LEDs and the data line share the "
      "ISP pins: unplug any sender, and if that fails, program the chip out of the board. A chip "
      "whose reset pin is fused off needs a high-voltage programmer: use a new ATtiny85 instead.");
}

std::string temporary_folder_advice() {
  return fmt::format(
      "A reading was cut short on its way to the temporary folder, {}, which is full or limits the "
      "size of a file. Make room there, or name another folder in TMPDIR.",
      std::filesystem::temp_directory_path().string());
}

}  // namespace host
