#include "toolchain/stack/walk.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <optional>

#include "io/files.hpp"
#include "sim/chip/registers.hpp"
#include "toolchain/stack/instruction.hpp"

namespace toolchain::stack {
namespace {

/// What is known of a register, or of a byte on the stack.
struct Value {
  Bits bits{};
  std::optional<int> frame{};  ///< It is the low byte of the stack pointer at this depth.

  bool operator==(const Value&) const = default;
};

struct Call {
  uint32_t returns_to;
  size_t depth;

  auto operator<=>(const Call&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// The same instruction reached through other calls is another place.
struct Place {
  uint32_t address;
  std::vector<Call> calls{};

  auto operator<=>(const Place&) const = default;  // NOLINT(modernize-use-nullptr)
};

struct Machine {
  std::array<Value, 32> registers{};
  std::vector<Value> stack;
  Bits timer_mask{0, 0xFF};
  bool enabled = false;

  bool operator==(const Machine&) const = default;
};

Bits either(Bits a, Bits b) {
  return {static_cast<uint8_t>(a.possible | b.possible),
          static_cast<uint8_t>(a.inherited | b.inherited)};
}

Value either(const Value& a, const Value& b) {
  return {either(a.bits, b.bits), a.frame == b.frame ? a.frame : std::nullopt};
}

/// Widens `known` to allow for `other` too.
void allow_for(Machine& known, const Machine& other) {
  const auto both = [](const Value& a, const Value& b) { return either(a, b); };
  std::ranges::transform(known.registers, other.registers, known.registers.begin(), both);
  std::ranges::transform(known.stack, other.stack, known.stack.begin(), both);
  known.timer_mask = either(known.timer_mask, other.timer_mask);
  known.enabled |= other.enabled;
}

[[noreturn]] void refuse(std::string_view fault, const Place& place) {
  throw io::Error(fmt::format("{} at {:#06x}", fault, 2 * place.address));
}

Value load(const sim::Part& part, const Machine& machine, int address) {
  if (address == part.timsk) return {machine.timer_mask};
  if (address == sim::reg::kSreg) return {{machine.enabled ? uint8_t{0xFF} : uint8_t{0x7F}}};
  if (address == sim::reg::kSpl) return {.frame = machine.stack.size()};
  return {};
}

void store(const sim::Part& part, Machine& machine, int address, const Value& value,
           const Place& place) {
  if (address == part.timsk) machine.timer_mask = value.bits;
  if (address == sim::reg::kSreg)
    machine.enabled = (value.bits.possible | value.bits.inherited) >= 0x80;
  if (address != sim::reg::kSpl) return;
  if (value.frame && *value.frame >= 0) return machine.stack.resize(*value.frame);
  const bool starting_up = machine.stack.empty() && value.bits.possible == (part.ram_end & 0xFF);
  if (!starting_up) refuse("the stack pointer is given an unknown value", place);
}

/// Carries out an instruction that goes on to the next.
void execute(const sim::Part& part, const Instruction& instruction, Machine& machine,
             const Place& place) {
  using enum Instruction::Kind;
  auto& registers = machine.registers;
  Value& value = registers[instruction.reg];
  const auto byte = static_cast<uint8_t>(instruction.operand);
  switch (instruction.kind) {
    case kPush:
      return machine.stack.push_back(value);
    case kPop:
      if (machine.stack.empty()) refuse("more is popped than was pushed", place);
      value = machine.stack.back();
      return machine.stack.pop_back();
    case kReserve:
      return machine.stack.resize(machine.stack.size() + 2);
    case kEnable:
    case kDisable:
      machine.enabled = instruction.kind == kEnable;
      return;
    case kSet:
      value = {{byte}};
      return;
    case kAnd:
      value = {{static_cast<uint8_t>(value.bits.possible & byte),
                static_cast<uint8_t>(value.bits.inherited & byte)}};
      return;
    case kOr:
      value = {either(value.bits, {byte})};
      return;
    case kCopyWord:
      registers[instruction.reg + 1] = registers[instruction.operand + 1];
      [[fallthrough]];
    case kCopy:
      value = registers[instruction.operand];
      return;
    case kSubtractWord:
      value.bits = {};
      if (value.frame) *value.frame += instruction.operand;
      registers[instruction.reg + 1] = {};
      return;
    case kLoad:
      value = load(part, machine, instruction.operand);
      return;
    case kStore:
      return store(part, machine, instruction.operand, value, place);
    default:
      for (size_t i = 0; i < registers.size(); ++i) {
        if ((instruction.spoils >> i & 1) != 0) registers[i] = {};
      }
  }
}

class Walker {
 public:
  Walker(const sim::Bytes& flash, const sim::Part& part) : flash_(flash), part_(part) {}

  Walk run(uint32_t address) {
    reach({address}, {});
    while (!unfinished_.empty()) {
      const Place place = unfinished_.extract(unfinished_.begin()).value();
      step(place, known_.at(place));
    }
    return walk_;
  }

 private:
  void reach(const Place& place, const Machine& machine) {
    const auto [entry, is_new] = known_.emplace(place, machine);
    if (entry->second.stack.size() != machine.stack.size()) {
      refuse("two paths bring different depths of stack", place);
    }
    const Machine before = entry->second;
    allow_for(entry->second, machine);
    if (is_new || entry->second != before) unfinished_.insert(place);
  }

  void note(const Machine& machine) {
    const auto depth = static_cast<int>(machine.stack.size());
    walk_.deepest = std::max(walk_.deepest, depth);
    walk_.timer_bits_set |= machine.timer_mask.possible;
    if (machine.enabled) walk_.openings.insert({depth, machine.timer_mask});
  }

  void step(Place place, Machine machine) {
    using enum Instruction::Kind;
    note(machine);
    const Instruction instruction = decode(flash_, place.address);
    const uint32_t next = place.address + instruction.words;
    if (instruction.kind == kReturn || instruction.kind == kResume) {
      machine.enabled |= instruction.kind == kResume;
      return leave(place, machine);
    }
    if (instruction.kind == kCall) {
      if (std::ranges::count(place.calls, next, &Call::returns_to) != 0) {
        refuse("a function calls itself", place);
      }
      place.calls.push_back({next, machine.stack.size()});
      machine.stack.resize(machine.stack.size() + 2);
    }
    for (const uint32_t target : instruction.targets) reach({target, place.calls}, machine);
    if (instruction.kind == kCall || instruction.kind == kBranch) return;
    execute(part_, instruction, machine, place);
    reach({next, place.calls}, machine);
  }

  void leave(Place place, Machine machine) {
    const size_t balanced = place.calls.empty() ? 0 : place.calls.back().depth + 2;
    if (machine.stack.size() != balanced) refuse("a return finds the stack unbalanced", place);
    if (place.calls.empty()) return;
    machine.stack.resize(balanced - 2);
    place.address = place.calls.back().returns_to;
    place.calls.pop_back();
    reach(place, machine);
  }

  const sim::Bytes& flash_;
  const sim::Part& part_;
  std::map<Place, Machine> known_;
  std::set<Place> unfinished_;
  Walk walk_;
};

}  // namespace

Walk walk_from(const sim::Bytes& flash, const sim::Part& part, uint32_t address) {
  return Walker(flash, part).run(address);
}

}  // namespace toolchain::stack
