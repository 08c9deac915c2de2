#include "toolchain/stack/bound.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/files.hpp"
#include "toolchain/stack/instruction.hpp"
#include "toolchain/stack/walk.hpp"

namespace toolchain::stack {
namespace {

constexpr int kReturnAddressBytes = 2;

struct Handler {
  const sim::Vector* vector;
  Walk walk;
};

/// The compiler points an unused vector at a jump to the reset vector.
bool is_unused(const sim::Bytes& flash, uint32_t vector) {
  const std::vector<uint32_t> targets = decode(flash, vector).targets;
  return targets.size() == 1 && decode(flash, targets[0]).targets == std::vector<uint32_t>{0};
}

class Nesting {
 public:
  Nesting(const sim::Bytes& flash, const sim::Part& part) {
    for (uint32_t number = 1; number < part.vectors.size(); ++number) {
      const uint32_t address = number * part.vector_bytes / 2;
      if (is_unused(flash, address)) continue;
      const sim::Vector& vector = part.vectors[number];
      handlers_.push_back({&vector, walk_from(flash, part, address)});
      set_by_others_ |= handlers_.back().walk.timer_bits_set & ~vector.timer_bit;
    }
  }

  /// For code that is entered with these bits of TIMSK possibly set.
  Bound deepest(std::string_view name, const Walk& walk, int entry_bytes, uint8_t timer_mask) {
    Bound worst{entry_bytes + walk.deepest, fmt::format("{} {}", name, entry_bytes + walk.deepest)};
    for (const auto& [depth, mask] : walk.openings) {
      const uint8_t enabled = mask.possible | (mask.inherited & timer_mask) | set_by_others_;
      for (const Handler& handler : handlers_) {
        const uint8_t bit = handler.vector->timer_bit;
        if (bit != 0 && (enabled & bit) == 0) continue;
        const Bound nested = enter(handler, enabled);
        const int own = entry_bytes + depth;
        if (own + nested.bytes <= worst.bytes) continue;
        worst = {own + nested.bytes, fmt::format("{} {} + {}", name, own, nested.shares)};
      }
    }
    return worst;
  }

 private:
  Bound enter(const Handler& handler, uint8_t timer_mask) {
    if (std::ranges::count(active_, &handler) != 0) {
      throw io::Error(fmt::format("{} can nest inside itself, so the stack has no bound",
                                  handler.vector->name));
    }
    active_.push_back(&handler);
    Bound worst = deepest(handler.vector->name, handler.walk, kReturnAddressBytes, timer_mask);
    active_.pop_back();
    return worst;
  }

  std::vector<Handler> handlers_;
  std::vector<const Handler*> active_;
  uint8_t set_by_others_ = 0;  ///< The timer interrupts that another's handler may turn on.
};

}  // namespace

Bound bound(const sim::Image& image, const sim::Part& part) {
  return Nesting(image.flash, part).deepest("main", walk_from(image.flash, part, 0), 0, 0xFF);
}

}  // namespace toolchain::stack
