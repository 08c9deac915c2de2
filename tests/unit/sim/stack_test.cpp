#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/assembler.hpp"
#include "toolchain/stack/bound.hpp"

namespace test {
namespace {

using testing::HasSubstr;

struct Program {
  std::string main = "sei";
  std::string edge = "rjmp start";
  std::string overflow = "rjmp start";
  std::string compare = "rjmp start";
  std::string functions{};
};

/// The shares of the bound, or why there is none.
std::string bound_of(const Program& program) {
  const sim::Image image = assemble_whole(fmt::format(
      "start: rjmp main $ rjmp unused $ rjmp edge $ rjmp unused $ rjmp unused $ rjmp overflow\n"
      ".rept 4\nrjmp unused\n.endr\nrjmp compare\n.rept 4\nrjmp unused\n.endr\n"
      "unused: rjmp start\nmain: {}\n9: rjmp 9b\nedge: {}\noverflow: {}\ncompare: {}\n{}",
      program.main, program.edge, program.overflow, program.compare, program.functions));
  try {
    return toolchain::stack::bound(image).shares;
  } catch (const std::exception& error) {
    return error.what();
  }
}

const std::string kOwnBitOff = "in r16, TIMSK $ cbr r16, 1 << TOIE0 $ out TIMSK, r16 $ ";
const std::string kOwnBitOn = "in r16, TIMSK $ sbr r16, 1 << TOIE0 $ out TIMSK, r16 $ ";

TEST(StackBound, FollowsTheDeepestCallPathOnBothSidesOfEveryBranch) {
  EXPECT_EQ(bound_of({.main = "rcall a $ breq 1f $ rcall b $ 1: sbrc r0, 0 $ sts 0x60, r0",
                      .functions = "a: push r0 $ pop r0 $ ret\n"
                                   "b: push r0 $ cpse r0, r1 $ rcall a $ pop r0 $ ret"}),
            "main 6");
}

TEST(StackBound, CountsFramesHoweverTheCompilerMakesThem) {
  const auto with_frame = [](const std::string& make, const std::string& free) {
    return bound_of({.main = "rcall f",
                     .functions = fmt::format("f: in r28, SPL $ in r29, SPH $ {} $ out SPL, r28 $ "
                                              "{} $ out SPL, r28 $ ret",
                                              make, free)});
  };
  EXPECT_EQ(with_frame("sbiw r28, 9", "adiw r28, 9"), "main 11");
  EXPECT_EQ(with_frame("subi r28, 100 $ sbc r29, r1", "subi r28, -100 $ sbci r29, -1"), "main 102");
  EXPECT_EQ(bound_of({.main = "rcall .+0 $ pop r0 $ pop r0"}), "main 2");
  EXPECT_THAT(with_frame("sub r28, r24", "nop"), HasSubstr("unknown value"));
}

TEST(StackBound, FollowsEveryCaseOfASwitch) {
  EXPECT_EQ(bound_of({.main = "cpi r30, 2 $ brsh 9f $ subi r30, lo8(-(gs(table))) $ "
                              "sbci r31, hi8(-(gs(table))) $ ijmp $ table: rjmp 9f $ rjmp 1f $ "
                              "1: push r0 $ pop r0"}),
            "main 1");
}

TEST(StackBound, AddsAnInterruptOnlyWhereItCanCome) {
  const std::string edge = "push r0 $ pop r0 $ reti";
  EXPECT_EQ(bound_of({.main = "sei $ push r0 $ pop r0", .edge = edge}), "main 1 + PCINT0 3");
  EXPECT_EQ(bound_of({.main = "rcall .+0 $ rcall .+0 $ pop r0 $ pop r0 $ pop r0 $ pop r0 $ sei",
                      .edge = edge}),
            "main 4");
}

TEST(StackBound, AddsTheInterruptsThatCanNestOnEachOther) {
  EXPECT_EQ(bound_of({.edge = "push r0 $ pop r0 $ reti",
                      .overflow = "push r16 $ " + kOwnBitOff + "sei $ nop $ cli $ " + kOwnBitOn +
                                  "pop r16 $ reti"}),
            "main 0 + TIMER0_OVF 3 + PCINT0 3");
}

TEST(StackBound, RefusesAnInterruptThatCanNestInsideItself) {
  const std::string itself = "TIMER0_OVF can nest inside itself";
  for (const std::string& overflow : std::vector<std::string>{
           "sei $ nop $ reti", "sei $ nop $ " + kOwnBitOff + "reti",
           fmt::format("{}sei $ {}reti", kOwnBitOff, kOwnBitOn), "out SREG, r0 $ nop $ reti",
           "rcall 1f $ reti $ 1: reti", "breq 1f $ " + kOwnBitOff + "1: sei $ nop $ reti",
           "in r16, TIMSK $ cbr r16, 1 << TOIE0 $ ld r16, X $ out TIMSK, r16 $ sei $ reti"}) {
    EXPECT_THAT(bound_of({.overflow = overflow}), HasSubstr(itself)) << overflow;
  }
  EXPECT_THAT(bound_of({.edge = "sei $ reti"}), HasSubstr("PCINT0 can nest inside itself"));
  EXPECT_THAT(bound_of({.overflow = kOwnBitOff + "sei $ reti", .compare = kOwnBitOn + "reti"}),
              HasSubstr(itself))
      << "another handler turns it back on";
}

TEST(StackBound, KnowsThatRestoringSregInAHandlerEnablesNothing) {
  EXPECT_EQ(bound_of({.overflow = "in r0, SREG $ push r0 $ pop r0 $ out SREG, r0 $ reti"}),
            "main 0 + TIMER0_OVF 3");
}

TEST(StackBound, RefusesCodeThatHasNoBound) {
  EXPECT_THAT(bound_of({.main = "rcall f", .functions = "f: breq 1f $ rcall f $ 1: ret"}),
              HasSubstr("calls itself"));
  EXPECT_THAT(bound_of({.main = "1: push r0 $ brne 1b"}), HasSubstr("different depths"));
  EXPECT_THAT(bound_of({.main = "icall"}), HasSubstr("through a pointer"));
  EXPECT_THAT(bound_of({.main = "rcall f", .functions = "f: push r0 $ ret"}),
              HasSubstr("unbalanced"));
}

}  // namespace
}  // namespace test
