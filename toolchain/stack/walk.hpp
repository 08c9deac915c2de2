// Follows every path from one entry point, into every call, without running the code.
#pragma once

#include <compare>
#include <set>

#include "sim/chip/part.hpp"
#include "sim/image/image.hpp"

namespace toolchain::stack {

/// The bits of a byte that may be ones.
struct Bits {
  uint8_t possible = 0xFF;
  uint8_t inherited = 0;  ///< These may be ones as well, if they were in TIMSK on entry.

  auto operator<=>(const Bits&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// A place where interrupts may be enabled.
struct Opening {
  int depth;
  Bits timer_mask;

  auto operator<=>(const Opening&) const = default;  // NOLINT(modernize-use-nullptr)
};

struct Walk {
  int deepest = 0;
  std::set<Opening> openings;
  uint8_t timer_bits_set = 0;  ///< What it may turn on in TIMSK.
};

/// It begins with interrupts masked and an empty stack. Stores through pointers are taken to reach
/// neither a register nor a return address. Throws if the stack has no bound.
Walk walk_from(const sim::Bytes& flash, const sim::Part& part, uint32_t address);

}  // namespace toolchain::stack
