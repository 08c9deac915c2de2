// AVR instructions, decoded only as far as they bear on the stack and on interrupts.
#pragma once

#include <cstdint>
#include <vector>

#include "sim/image/image.hpp"

namespace toolchain::stack {

struct Instruction {
  enum class Kind {
    kOther,         ///< Goes on to the next, and leaves `spoils` unknown.
    kBranch,        ///< Goes to one of `targets`. Jumps and skips are branches too.
    kCall,          ///< Of `targets[0]`.
    kReturn,        ///< ret
    kResume,        ///< reti
    kPush,          ///< `reg`
    kPop,           ///< `reg`
    kReserve,       ///< Two bytes of stack, as the compiler takes them with `rcall .+0`.
    kEnable,        ///< sei
    kDisable,       ///< cli
    kSet,           ///< reg = operand
    kAnd,           ///< reg &= operand
    kOr,            ///< reg |= operand
    kCopy,          ///< reg = register `operand`
    kCopyWord,      ///< The same for a pair.
    kSubtractWord,  ///< The pair at `reg` -= operand
    kLoad,          ///< reg = the byte at data address `operand`
    kStore,         ///< The other way.
  };

  Kind kind = Kind::kOther;
  int reg = 0;
  int operand = 0;
  uint32_t spoils = 0;  ///< A bit for each register.
  int words = 1;
  std::vector<uint32_t> targets{};
};

/// Addresses count words. Throws for a jump or a call whose target the code does not show.
Instruction decode(const sim::Bytes& flash, uint32_t address);

}  // namespace toolchain::stack
