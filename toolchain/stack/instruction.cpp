#include "toolchain/stack/instruction.hpp"

#include <fmt/format.h>

#include <optional>

#include "io/files.hpp"

namespace toolchain::stack {
namespace {

using Kind = Instruction::Kind;

constexpr int kIoBase = 0x20;
constexpr uint32_t kX = 3U << 26;
constexpr uint32_t kY = 3U << 28;
constexpr uint32_t kZ = 3U << 30;

/// One word of the program, with its fields named as in the AVR instruction set manual.
struct Word {
  bool is(int pattern, int mask) const { return (bits & mask) == pattern; }
  int rd() const { return bits >> 4 & 31; }
  int rr() const { return (bits >> 5 & 16) | (bits & 15); }
  int upper_rd() const { return 16 + (bits >> 4 & 15); }
  int constant() const { return (bits >> 4 & 0xF0) | (bits & 15); }
  int port() const { return kIoBase + ((bits >> 5 & 0x30) | (bits & 15)); }
  int signed_field(int shift, int width) const {
    const int sign = 1 << (width - 1);
    return ((bits >> shift & (2 * sign - 1)) ^ sign) - sign;
  }
  bool has_address() const { return is(0x9000, 0xFC0F) || is(0x940C, 0xFE0C); }

  int bits;
};

Word word_at(const sim::Bytes& flash, uint32_t address) {
  const size_t at = 2 * size_t{address};
  return {at + 1 < flash.size() ? flash[at] | flash[at + 1] << 8 : 0xFFFF};
}

/// A relative jump wraps round a flash of 8 KB.
uint32_t relative(const sim::Bytes& flash, uint32_t address, int offset) {
  const uint32_t target = address + 1 + offset;
  return flash.size() <= sim::kFlashBytes ? target % (sim::kFlashBytes / 2) : target;
}

/// The compiler's switch: `cpi index, count`, then `subi`, `sbci` and `ijmp` into a table of jumps.
std::optional<std::vector<uint32_t>> switch_table(const sim::Bytes& flash, uint32_t address) {
  const Word low = word_at(flash, address - 2);
  const Word high = word_at(flash, address - 1);
  if (!low.is(0x50E0, 0xF0F0) || !high.is(0x40F0, 0xF0F0)) return std::nullopt;
  const uint32_t table = 0x10000 - (high.constant() << 8 | low.constant());
  for (uint32_t back = 3; back < 9; ++back) {
    const Word compare = word_at(flash, address - back);
    if (!compare.is(0x3000, 0xF000)) continue;
    std::vector<uint32_t> entries(compare.constant());
    for (size_t i = 0; i < entries.size(); ++i) entries[i] = table + i;
    return entries;
  }
  return std::nullopt;
}

std::optional<Instruction> decode_flow(const sim::Bytes& flash, uint32_t address) {
  const Word word = word_at(flash, address);
  const Word next = word_at(flash, address + 1);
  const auto branch = [](std::vector<uint32_t> targets) {
    return Instruction{.kind = Kind::kBranch, .targets = std::move(targets)};
  };
  if (word.bits == 0x9508) return Instruction{Kind::kReturn};
  if (word.bits == 0x9518) return Instruction{Kind::kResume};
  if (word.bits == 0xD000) return Instruction{Kind::kReserve};
  if (word.is(0xC000, 0xE000)) {  // rjmp, rcall
    return Instruction{.kind = word.is(0xC000, 0xF000) ? Kind::kBranch : Kind::kCall,
                       .targets = {relative(flash, address, word.signed_field(0, 12))}};
  }
  if (word.is(0x940C, 0xFE0C)) {  // jmp, call
    return Instruction{.kind = word.is(0x940C, 0xFE0E) ? Kind::kBranch : Kind::kCall,
                       .words = 2,
                       .targets = {static_cast<uint32_t>(next.bits)}};
  }
  if (word.is(0xF000, 0xF800)) {  // brbs, brbc
    return branch({address + 1, relative(flash, address, word.signed_field(3, 7))});
  }
  if (word.is(0x1000, 0xFC00) || word.is(0xFC00, 0xFC08) || word.is(0x9900, 0xFD00)) {
    return branch({address + 1, address + (next.has_address() ? 3 : 2)});  // cpse, sbrs, sbis...
  }
  if (!word.is(0x9409, 0xFEEF)) return std::nullopt;  // ijmp, icall
  if (const auto table = switch_table(flash, address); table && word.bits == 0x9409) {
    return branch(*table);
  }
  throw io::Error(fmt::format("the jump or call through a pointer at {:#06x} could lead anywhere",
                              2 * address));
}

/// The registers that an instruction of no other interest writes.
uint32_t written_by(Word word) {
  const uint32_t rd = 1U << word.rd();
  if (word.is(0x9000, 0xFC00)) {  // ld, st and lpm, which may step their pointer.
    const int mode = word.bits & 15;
    const uint32_t pointer = mode >= 12 ? kX : mode >= 8 ? kY : kZ;
    return pointer | (word.is(0x9000, 0xFE00) ? rd : 0);
  }
  if (word.is(0x8000, 0xD200) || word.is(0xF800, 0xFE08)) return rd;     // ldd, bld
  if (word.bits == 0x95C8) return 1;                                     // lpm
  if (word.is(0x9400, 0xFE00)) return word.is(0x9408, 0xFE0F) ? 0 : rd;  // com to dec; not sleep
  if (word.is(0x0200, 0xFE00) || word.is(0x9C00, 0xFC00)) return 3;      // mul
  if (word.is(0x4000, 0xE000)) return 1U << word.upper_rd();             // sbci, subi
  const bool compares = word.is(0x0400, 0xEC00);
  return word.bits >= 0x0800 && word.bits < 0x3000 && !compares ? rd : 0;  // sbc to or
}

}  // namespace

Instruction decode(const sim::Bytes& flash, uint32_t address) {
  if (2 * size_t{address} >= flash.size()) {
    throw io::Error(fmt::format("the code runs past its end, to {:#06x}", 2 * address));
  }
  if (const auto flow = decode_flow(flash, address)) return *flow;

  const Word word = word_at(flash, address);
  const Word next = word_at(flash, address + 1);
  if (word.bits == 0x9478) return {Kind::kEnable};
  if (word.bits == 0x94F8) return {Kind::kDisable};
  if (word.is(0x920F, 0xFE0F)) return {Kind::kPush, word.rd()};
  if (word.is(0x900F, 0xFE0F)) return {Kind::kPop, word.rd()};
  if (word.is(0xE000, 0xF000)) return {Kind::kSet, word.upper_rd(), word.constant()};
  if (word.is(0x2400, 0xFC00) && word.rd() == word.rr()) return {Kind::kSet, word.rd(), 0};
  if (word.is(0x7000, 0xF000)) return {Kind::kAnd, word.upper_rd(), word.constant()};
  if (word.is(0x6000, 0xF000)) return {Kind::kOr, word.upper_rd(), word.constant()};
  if (word.is(0x2C00, 0xFC00)) return {Kind::kCopy, word.rd(), word.rr()};
  if (word.is(0x0100, 0xFF00)) {
    return {Kind::kCopyWord, 2 * (word.bits >> 4 & 15), 2 * (word.bits & 15)};
  }
  if (word.is(0xB000, 0xF800)) return {Kind::kLoad, word.rd(), word.port()};
  if (word.is(0xB800, 0xF800)) return {Kind::kStore, word.rd(), word.port()};
  if (word.is(0x9000, 0xFC0F)) {  // lds, sts
    return {word.is(0x9000, 0xFE0F) ? Kind::kLoad : Kind::kStore, word.rd(), next.bits, 0, 2};
  }
  if (word.is(0x9600, 0xFE00)) {  // adiw, sbiw
    const int amount = (word.bits >> 2 & 0x30) | (word.bits & 15);
    return {Kind::kSubtractWord, 24 + (word.bits >> 3 & 6),
            word.is(0x9700, 0xFF00) ? amount : -amount};
  }
  // A frame too large for those: `subi r28`, and then `sbci r29` or `sbc r29, r1`.
  if (word.is(0x50C0, 0xF0F0) && (next.is(0x40D0, 0xF0F0) || next.bits == 0x09D1)) {
    const int high = next.bits == 0x09D1 ? 0 : next.constant();
    return {Kind::kSubtractWord, 28, static_cast<int16_t>(high << 8 | word.constant()), 0, 2};
  }
  return {.spoils = written_by(word)};
}

}  // namespace toolchain::stack
