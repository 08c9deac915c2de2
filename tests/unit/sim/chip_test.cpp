// Each correction to libsimavr, shown with a few lines of assembly.
#include "sim/chip/chip.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "sim/boards/board.hpp"
#include "sim/chip/registers.hpp"
#include "tests/support/assembler.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/senders.hpp"

namespace test {
namespace {

/// The pin change and Timer0 overflow interrupts count in r20.
sim::Image assemble(const std::string& program) {
  return assemble_whole(
      fmt::format("rjmp main $ reti $ rjmp count $ reti $ reti $ rjmp count\n"
                  "count: inc r20 $ reti\nmain: clr r20 $ {}\n9: rjmp 9b\n",
                  program));
}

void run_cycles(sim::Core& core, uint64_t cycles) {
  const uint64_t limit = core.cycle() + cycles;
  while (core.cycle() < limit && core.state() < sim::Core::State::kPoweredDown) core.step(limit);
}

const std::string kWatchPb2 = "SET(PCMSK, 4) $ SET(GIMSK, 1 << PCIE) $ ";
const std::string kOverflowOnce = "SET(TCCR0B, 1) $ ldi r17, 100 $ 1: dec r17 $ brne 1b $ ";
constexpr int kInterrupts = 20;
constexpr Time kBooted = sim::Chip::kStartUpTime;

TEST(Core, WritingAOneClearsThatFlagAlone) {
  sim::Core core(
      assemble("SET(OCR0A, 9) $ " + kOverflowOnce + "SET(TIFR, 1 << OCF0A) $ in r21, TIFR"));
  run_cycles(core, 400);
  EXPECT_EQ(core.data()[21] & 0x12, 0x02);
}

TEST(Core, EnablingAnInterruptWhoseFlagIsSetTakesIt) {
  sim::Core core(assemble(kOverflowOnce + "sei $ SET(TIMSK, 1 << TOIE0)"));
  run_cycles(core, 400);
  EXPECT_EQ(core.data()[kInterrupts], 1);
}

TEST(Core, OneInstructionRunsAfterSei) {
  sim::Core core(assemble("SET(TIMSK, 1 << TOIE0) $ " + kOverflowOnce + "sei $ nop $ cli"));
  run_cycles(core, 400);
  EXPECT_EQ(core.data()[kInterrupts], 1);
}

TEST(Core, AnInterruptFromSleepTakesTenCyclesToArrive) {
  sim::Core core(assemble(kWatchPb2 + "SET(MCUCR, 1 << SE) $ sei $ sleep"));
  core.set_inputs(0);
  run_cycles(core, 100);
  ASSERT_EQ(core.state(), sim::Core::State::kIdle);
  EXPECT_EQ(core.cycle(), 100);
  core.set_inputs(4);
  core.step(1000);  // The vector's rjmp.
  EXPECT_EQ(core.cycle(), 110);
}

TEST(Core, SleepDoesNothingUnlessEnabled) {
  sim::Core core(assemble("sei $ sleep $ ldi r21, 7"));
  run_cycles(core, 100);
  EXPECT_EQ(core.data()[21], 7);
}

TEST(Core, AnOutsideDriverBeatsThePullUp) {
  sim::Core core(assemble("SET(PORTB, 4) $ nop $ in r21, PINB"));
  core.set_inputs(1);
  run_cycles(core, 100);
  EXPECT_EQ(core.data()[21], 1);
}

TEST(Core, APinChangeComesFromAnOutputButNotFromAPullUpThatIsBeaten) {
  const auto changes = [](const std::string& program) {
    sim::Core core(assemble(kWatchPb2 + "sei $ " + program));
    core.set_inputs(0);
    run_cycles(core, 200);
    return core.data()[kInterrupts];
  };
  EXPECT_EQ(changes("SET(PORTB, 4) $ SET(PORTB, 0)"), 0);
  EXPECT_EQ(changes("SET(DDRB, 3) $ SET(PORTB, 3)"), 0);
  EXPECT_EQ(changes("SET(DDRB, 4) $ SET(PORTB, 4) $ SET(PORTB, 5) $ SET(PINB, 4)"), 2);
  EXPECT_EQ(changes("SET(PORTB, 4) $ SET(DDRB, 4) $ SET(DDRB, 0)"), 2);
}

TEST(Core, IdleStartsAConversionAndWritingAOneClearsItsFlag) {
  sim::Core core(
      assemble(kWatchPb2 +
               "SET(ADCSRA, 0x82) $ SET(MCUCR, 1 << SE) $ sei $ sleep $ "
               "SET(ADCSRA, 0x82) $ in r21, ADCSRA $ SET(ADCSRA, 0x92) $ in r22, ADCSRA"));
  core.set_inputs(0);
  run_cycles(core, 500);
  core.set_inputs(4);
  run_cycles(core, 50);
  EXPECT_EQ(core.data()[21], 0x92);
  EXPECT_EQ(core.data()[22], 0x82);
}

TEST(Core, PinbShowsAnOutputThatIsOverpowered) {
  sim::Core core(assemble("SET(DDRB, 6) $ nop $ in r21, PINB"));
  core.set_inputs(6, 4);
  run_cycles(core, 100);
  EXPECT_EQ(core.data()[21], 4);
}

TEST(Chip, PowerDownStopsTheTimerUntilAPinChanges) {
  sim::Chip chip(assemble(kWatchPb2 + "SET(TIMSK, 1 << TOIE0) $ SET(TCCR0B, 2) $ "
                                      "SET(MCUCR, 1 << SE | 1 << SM1) $ sei $ sleep $ sbi DDRB, 0"),
                 {});
  chip.run_until(1s);
  EXPECT_TRUE(chip.powered_down());
  chip.set_inputs(4);
  chip.run_until(1s + 10us);
  EXPECT_EQ(chip.drive().low, 1);
}

TEST(Chip, BodsSwitchesTheDetectorOffOnlyInItsTimedSequenceAndSlowsWaking) {
  const std::string unlock = "SET(MCUCR, 1 << BODS | 1 << BODSE) $ ";
  const std::string set = "SET(MCUCR, 1 << BODS | 1 << SE | 1 << SM1) $ ";
  const std::string wait = "nop $ nop $ nop $ nop $ ";
  const auto waking = [](const std::string& sequence) {
    sim::Chip chip(assemble(kWatchPb2 + sequence + "sei $ sleep $ sbi DDRB, 0"), {});
    chip.run_until(1s);
    const bool detector_on = chip.brown_out_detector_on();
    chip.set_inputs(4);
    const Time took = chip.run_until(2s, 1) - 1s;
    EXPECT_EQ(detector_on, took < 60us);
    return took;
  };
  EXPECT_GT(waking(unlock + set), 60us);
  EXPECT_LT(waking(set), 10us);
  EXPECT_LT(waking(unlock + wait + set), 10us);
  EXPECT_LT(waking(unlock + set + wait), 10us);
}

TEST(Chip, TheClockFollowsItsErrorItsFuseAndItsDivider) {
  const std::string wait =
      "ldi r17, 0 $ 1: nop $ dec r17 $ brne 1b $ sbi DDRB, 0";  // 1,024 cycles.
  const auto time_us = [](const std::string& program, const sim::ChipOptions& options) {
    return sim::to_seconds(sim::Chip(assemble(program), options).run_until(1s, 1) - kBooted) * 1e6;
  };
  EXPECT_NEAR(time_us(wait, {}), 128, 1);
  EXPECT_NEAR(time_us(wait, {.clock_error = -0.1}), 142, 2);
  EXPECT_NEAR(time_us(wait, {.divide_by_8 = true}), 1024, 8);
  EXPECT_NEAR(time_us("SET(CLKPR, 0x80) $ SET(CLKPR, 0) $ " + wait, {.divide_by_8 = true}), 134, 2);
}

const std::string kWriteByte =
    "SET(EEARH, 1) $ SET(EEARL, 2) $ SET(EEDR, 0x5A) $ sbi EECR, EEMPE $ sbi EECR, EEPE $ ";

TEST(Chip, AnEepromWriteTakesItsTime) {
  sim::Chip chip(
      assemble(kWriteByte + "sbi EECR, EERE $ 1: sbic EECR, EEPE $ rjmp 1b $ sbi DDRB, 0"), {});
  EXPECT_NEAR(sim::to_seconds(chip.run_until(1s, 1) - kBooted), 0.0034, 0.00001);
  EXPECT_EQ(chip.eeprom.bytes[0x102], 0x5A);
  EXPECT_EQ(chip.eeprom.misuses, 1);
}

TEST(Chip, AnEepromReadHaltsTheProcessorForFourCycles) {
  const auto time_of = [](const std::string& program) {
    return sim::Chip(assemble(program + " $ sbi DDRB, 0"), {}).run_until(1s, 1);
  };
  EXPECT_EQ(time_of("sbi EECR, EERE") - time_of("sbi GPIOR0, 0"), 500ns);
}

TEST(Chip, APowerCutSpoilsOnlyAByteInFlight) {
  for (const auto& [after, expected] : {std::pair{1ms, 0x33}, {4ms, 0x5A}}) {
    sim::Chip chip(assemble(kWriteByte), {});
    chip.run_until(kBooted + after);
    chip.power_off(0x33);
    EXPECT_EQ(chip.eeprom.bytes[0x102], expected);
  }
}

TEST(Chip, ResetKeepsRamAndSaysWhy) {
  // Shows the reset flags on PORTB, and whether RAM was marked on DDRB.
  sim::Chip chip(
      assemble("in r17, MCUSR $ out MCUSR, r20 $ out PORTB, r17 $ ldi r16, 0x77 $ "
               "lds r17, 0x100 $ sts 0x100, r16 $ cpse r16, r17 $ rjmp 9f $ sbi DDRB, 4"),
      {});
  chip.run_until(100ms);
  EXPECT_EQ(chip.drive(), (sim::Drive{.pulled_up = sim::reg::kPorf}));
  chip.hold_reset(true);
  chip.run_until(200ms);
  EXPECT_EQ(chip.drive(), sim::Drive{});
  chip.hold_reset(false);
  chip.run_until(300ms);
  EXPECT_EQ(chip.drive(), (sim::Drive{.low = 0x10, .pulled_up = sim::reg::kExtrf}));
}

TEST(Chip, ASagHoldsItInResetAndADeepOneCountsAsPowerOff) {
  for (const auto& [lowest_mv, cause] :
       {std::pair{1890, sim::reg::kBorf}, {1000, sim::reg::kPorf}}) {
    sim::Chip chip(assemble("in r17, MCUSR $ out MCUSR, r20 $ out PORTB, r17"),
                   {.brown_out_mv = 1900});
    chip.run_until(100ms);
    chip.set_supply(lowest_mv);
    chip.set_supply(1940);
    chip.run_until(200ms);
    EXPECT_EQ(chip.drive(), sim::Drive{});
    chip.set_supply(1950);
    chip.run_until(300ms);
    EXPECT_NE(chip.drive().pulled_up & cause, 0);
  }
}

TEST(Chip, AWriteIsSpoiledOnlyBelowTheLeastSupply) {
  for (const int millivolts : {1800, 1799}) {
    sim::Chip chip(assemble(kWriteByte), {.brown_out_mv = 2000});
    chip.run_until(kBooted + 1ms);
    chip.set_supply(millivolts);
    EXPECT_EQ(chip.eeprom.bytes[0x102] == 0x5A, millivolts == 1800);
  }
}

TEST(Chip, TheBandgapHasItsTolerance) {
  for (const auto& [bandgap_mv, reading] : {std::pair{1000, 341}, {1200, 409}}) {
    sim::Chip chip(assemble("SET(ADMUX, 12) $ SET(ADCSRA, 0xC6) $ 1: sbic ADCSRA, ADSC $ rjmp 1b $ "
                            "in r17, ADCL $ out DDRB, r17"),
                   {.bandgap_mv = bandgap_mv});
    chip.run_until(100ms);
    EXPECT_EQ(chip.drive().low, reading % 256);
  }
}

TEST(Chip, RunsTheSameWhetherOrNotItIsProfiled) {
  const auto edges = [](bool profiling) {
    sim::Chip chip(
        assemble("SET(TCCR0B, 1) $ SET(TIMSK, 1 << TOIE0) $ sei $ "
                 "1: in r17, TCNT0 $ add r17, r20 $ andi r17, 16 $ out DDRB, r17 $ rjmp 1b\n"
                 ".size main, . - main"),
        {});
    chip.profiling = profiling;
    std::vector<Time> times;
    chip.on_drive_change = [&] { times.push_back(chip.now()); };
    for (Time until = kBooted; until < 70ms; until += 37us) chip.run_until(until);
    return times;
  };
  EXPECT_GT(edges(true).size(), 1000);
  EXPECT_EQ(edges(true), edges(false));
}

TEST(Chip, TheWatchdogStaysOnAfterItsReset) {
  sim::Chip chip(assemble("in r17, MCUSR $ sbrc r17, WDRF $ rjmp 9f $ SET(WDTCR, 1 << WDE)"), {});
  while (chip.now() < 200ms) chip.run_until(200ms);
  EXPECT_EQ(chip.usage.watchdog_resets, 2);
}

TEST(Chip, AWriteBeyondRamIsACrash) {
  sim::Chip chip(assemble("sts 0x4000, r16"), {});
  EXPECT_THAT(error_from([&] { chip.run_until(1s); }), testing::HasSubstr("crashed"));
}

TEST(Chip, AStackThatReachesStaticDataIsAnErrorAtOnce) {
  const auto error_with = [](const std::string& statics, int pushes) {
    sim::Chip chip(assemble(fmt::format("{}\n.rept {}\npush r0\n.endr", statics, pushes)), {});
    return error_from([&] { chip.run_until(65ms); });
  };
  for (const char* statics :
       {".section .noinit,\"aw\",@nobits\n.space 500\n.text", "sts 0x253, r0"}) {
    EXPECT_EQ(error_with(statics, 12), "no error");
    EXPECT_THAT(error_with(statics, 13), testing::HasSubstr("13 bytes has reached static data"));
  }
}

TEST(Chip, MeasuresStackAndMaskedTime) {
  sim::Chip chip(assemble("push r0 $ push r0 $ sei $ nop $ cli $ nop $ nop $ nop $ sei"), {});
  chip.profiling = true;
  chip.run_until(65ms);
  EXPECT_EQ(chip.usage.stack_bytes, 2);
  EXPECT_EQ(chip.usage.longest_masked_cycles, 4);
}

TEST(Board, WorksOutLightFromThePins) {
  // PB0 high, PB1 low, PB3 pulled up, PB4 floating.
  sim::Board board(assemble("SET(PORTB, 0b01001) $ SET(DDRB, 0b00011)"), {});
  board.chip.run_until(100ms);
  sim::LightMeter meter(board);
  board.chip.run_until(110ms);
  EXPECT_THAT(meter.read(), testing::ElementsAre(1, 0, 0, 1, 0, 0, 0, 0));
  EXPECT_EQ(board.glowing(), 0x10);
}

}  // namespace
}  // namespace test
