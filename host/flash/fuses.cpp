#include "host/flash/fuses.hpp"

#include "host/io_names.hpp"

namespace host {
namespace {

// A fuse is programmed, which is to say on, when its bit is 0.
constexpr uint8_t kRstdisbl = 0x80;
constexpr uint8_t kDwen = 0x40;
constexpr uint8_t kSpien = 0x20;
constexpr uint8_t kWdton = 0x10;
constexpr uint8_t kBodlevel = 0x07;
constexpr uint8_t kCkout = 0x40;
constexpr uint8_t kSut = 0x30;
constexpr uint8_t kCksel = 0x0F;

constexpr uint8_t kPllClock = 1;
constexpr uint8_t kInternal8Mhz = 2;
constexpr uint8_t kInternal128Khz = 4;
constexpr uint8_t kSlowStart = 0x20;

[[noreturn]] void fail_as_locking(const Fuses& fuses, std::string_view cause) {
  fail("fuses {:02X},{:02X},{:02X} would lock the chip: {}. Add --keep-fuses to leave them alone",
       fuses.low, fuses.high, fuses.extended, cause);
}

}  // namespace

Fuses parse_fuses(std::string_view text) {
  std::vector<uint8_t> bytes;
  const auto parts = split(text, ',');
  for (const std::string_view part : parts) {
    const std::string digits = lower_case(trim(part));
    const auto value = parse_number(digits.starts_with("0x") ? digits : "0x" + digits);
    if (value && *value >= 0 && *value <= 0xFF) bytes.push_back(*value);
  }
  if (parts.size() != 3 || bytes.size() != 3) {
    fail("'{}' should be the low, high and extended fuses in hex, such as E2,D6,FF", text);
  }
  return {bytes[0], bytes[1], bytes[2]};
}

void refuse_locking(const Fuses& fuses) {
  const auto refuse = [&](std::string_view cause) { fail_as_locking(fuses, cause); };
  if ((fuses.high & kRstdisbl) == 0) refuse("they turn off the reset pin (RSTDISBL)");
  if ((fuses.high & kDwen) == 0) refuse("they give the reset pin to debugWIRE (DWEN)");
  if ((fuses.high & kSpien) != 0) refuse("they turn off serial programming (SPIEN)");
  if ((fuses.high & kBodlevel) < 4) refuse("their brown-out level is reserved (BODLEVEL)");
}

void refuse_outside_clock(const Fuses& fuses) {
  const uint8_t clock = fuses.low & kCksel;
  if (clock < kPllClock || clock > kInternal128Khz) {
    fail_as_locking(fuses, "they need a crystal or an outside clock (CKSEL)");
  }
}

bool has_slow_clock(const Fuses& fuses) { return (fuses.low & kCksel) == kInternal128Khz; }

void refuse_wrong_clock(const Fuses& fuses) {
  const uint8_t clock = fuses.low & kCksel;
  if (clock != kInternal8Mhz) {
    fail("Sweeper needs the internal 8 MHz clock, and these fuses choose {} (CKSEL)",
         clock == kPllClock ? "the PLL" : "another");
  }
  if ((fuses.low & kCkout) == 0)
    fail("Sweeper needs PB4, which these fuses give to the clock (CKOUT)");
}

void refuse_unsuitable(const Fuses& fuses) {
  refuse_wrong_clock(fuses);
  if ((fuses.low & kSut) != kSlowStart) {
    fail("Sweeper needs the 64 ms start-up, which outlasts the button's bounce (SUT)");
  }
  if ((fuses.high & kWdton) == 0)
    fail("Sweeper cannot switch off with the watchdog forced on (WDTON)");
  if ((fuses.high & kBodlevel) == 4)
    fail("a brown-out level of 4.3 V would hold a 3 V kit in reset");
  if ((fuses.extended | 1) != 0xFF) fail("the extended fuse must be FF or FE");
}

}  // namespace host
