#include "host/flash/programs.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <bit>

#include "host/flash/chip.hpp"
#include "host/io_names.hpp"
#include "protocol/mark.hpp"

namespace host {
namespace {

using MarkBytes = std::array<uint8_t, sizeof(protocol::Mark)>;

const sim::Bytes kClearRamCode{0xE0, 0xE6, 0xF0, 0xE0,  //     Z = 0x060
                               0x00, 0xE0, 0x12, 0xE0,  //     r16 = 0, r17 = 2
                               0x01, 0x93,              // 1:  *Z++ = r16
                               0xE0, 0x36, 0xF1, 0x07,  //     if (Z != 0x260)
                               0xE1, 0xF7,              //       goto 1
                               0xFF, 0xCF};             // 2:  goto 2

protocol::Release this_release() {
  const auto numbers = split(SWEEPER_VERSION, '.');
  const auto number = [&](int place) -> uint8_t {
    return parse_number(numbers.at(place)).value_or(0);
  };
  return {number(0), number(1), number(2)};
}

std::optional<protocol::ImageKind> marked_kind(const sim::Bytes& flash) {
  MarkBytes bytes{};
  std::copy_n(flash.begin() + protocol::kAttiny85MarkAddress, bytes.size(), bytes.begin());
  const auto found = std::bit_cast<protocol::Mark>(bytes);
  const protocol::Mark ours(found.kind, found.release);
  if (!std::ranges::equal(found.magic, ours.magic)) return std::nullopt;
  return found.kind;
}

/// The first releases have no mark. Whatever the pin map, each of their images holds the whole of
/// hal::system::start() as avr-g++ 5.4 compiled it, where only addresses and one register vary.
bool is_unmarked_release(const sim::Bytes& flash) {
  const Regex start(
      "80 e8 86 bd 16 bc 84 b7 "                // Set the clock, and read the reset's cause.
      "(82 30 21 f0|80 93 .. .. 80 ff 04 c0) "  // Unless the kit, or the watch, may trust RAM,
      "10 92 .. .. 10 92 .. .. "                // forget that it was running.
      "14 be 8d e0 .. d. "                      // Clear the cause, and start the watchdog.
      "80 e8 88 b9 .a e0 .0 bd "                // Turn off the comparator, Timer1 and the USI.
      "(.0 e2 .8 bb|80 e1 85 bb)");             // Set up the kit's button, or the watch's.
  return !start.find_all(fmt::format("{:02x}", fmt::join(flash, " "))).empty();
}

}  // namespace

Program identify(const sim::Bytes& flash) {
  if (flash == padded({})) return Program::kNone;
  if (const auto kind = marked_kind(flash)) {
    return kind == protocol::ImageKind::kClearRam ? Program::kClearRam : Program::kSweeper;
  }
  if (flash == padded(kClearRamCode)) return Program::kClearRam;  // As the first releases wrote it.
  return is_unmarked_release(flash) ? Program::kSweeper : Program::kForeign;
}

sim::Bytes clear_ram_program() {
  const protocol::Mark mark(protocol::ImageKind::kClearRam, this_release());
  sim::Bytes program = kClearRamCode;
  program.resize(protocol::kAttiny85MarkAddress, 0xFF);
  std::ranges::copy(std::bit_cast<MarkBytes>(mark), std::back_inserter(program));
  return program;
}

}  // namespace host
