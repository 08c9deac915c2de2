#include <avr_adc.h>
#include <gmock/gmock.h>
#include <sim_avr.h>

#include "tests/support/kit.hpp"
#include "tests/support/listener.hpp"
#include "tests/support/scratch.hpp"

namespace test {
namespace {

struct UnoPin {
  int ddr;  ///< Its PORT register is at the next address.
  int bit;
};

/// Runs a sketch on an ATmega328P, with 2.5 V of 5 on A0, and gives what it does to one pin.
/// Nothing flows back from the kit, so that waveform is all there is to the wire between them.
Waveform run_sketch(const std::string& name, UnoPin pin, Time duration, int megahertz = 16) {
  avr_global_logger_set([](avr_t*, int, const char*, va_list) {});
  const std::unique_ptr<avr_t, void (*)(avr_t*)> uno(avr_make_mcu_by_name("atmega328p"),
                                                     avr_terminate);
  avr_init(uno.get());
  uno->frequency = megahertz * 1'000'000;
  uno->vcc = uno->avcc = 5000;
  std::ranges::copy(sim::load_image(kBuildDir / "sketches" / (name + ".elf"), 32768).flash,
                    uno->flash);
  avr_raise_irq(avr_io_getirq(uno.get(), AVR_IOCTL_ADC_GETIRQ, 0), 2505);

  Waveform waveform;
  bool high = true;
  bool drove_high = false;
  const auto hold = [&] {
    waveform.hold(high, us(1.0 * uno->cycle / megahertz) - waveform.length());
  };
  for (const auto cycles = static_cast<uint64_t>(duration / 1us * megahertz);
       uno->cycle < cycles;) {
    avr_run(uno.get());
    drove_high |= (uno->data[pin.ddr + 1] >> pin.bit & 1) != 0;
    if (high == ((uno->data[pin.ddr] >> pin.bit & 1) == 0)) continue;
    hold();
    high = !high;
  }
  hold();
  EXPECT_FALSE(drove_high) << "5 V would harm a 3 V kit";
  return waveform;
}

constexpr int kDdrB = 0x24;
constexpr int kDdrC = 0x27;
constexpr int kDdrD = 0x2A;

TEST(Arduino, TheScannerExampleRunsALight) {
  Kit kit(-0.1);
  kit.send(run_sketch("Scanner", {kDdrD, 7}, 1100ms), sim::Output::kOpenCollector);
  kit.run_for(170ms);
  EXPECT_THAT(kit.watch(880ms), testing::ElementsAre(1, 2, 4, 8, 16, 32, 64, 128, 64, 32, 16));
}

TEST(Arduino, TheKnobExampleShowsABar) {
  Kit kit(0.1);
  kit.play(run_sketch("Knob", {kDdrC, 1}, 300ms), sim::Output::kOpenCollector);
  EXPECT_NEAR(kit.total_light(), 4, 0.05);
}

TEST(Arduino, TheStorePatternExampleLeavesItsPatternOnTheKit) {
  Kit kit;
  kit.play(run_sketch("StorePattern", {kDdrB, 4}, 1s), sim::Output::kOpenCollector);
  kit.power_cycle();
  EXPECT_EQ(kit.stored_frames(5), (Bytes{0x81, 0xC3, 0xE7, 0xFF, 0x3C}));
}

TEST(Arduino, EveryCallSendsItsWordWithinTheTimingAtEitherClock) {
  for (const int megahertz : {8, 16}) {
    const Waveform waveform =
        run_sketch("EveryCall" + std::to_string(megahertz), {kDdrD, 2}, 800ms, megahertz);
    Listener listener;
    EXPECT_THAT(
        listener.hear(waveform).commands,
        testing::ElementsAre(kAllOff, kAllOn, word(2, 0, 9), word(3, 0, 4), word(4, 7, 0xA5),
                             word(5, 0, 10), word(5, 1, 20), word(6, 0, 3), word(7, 0, 0), kDrift,
                             word(9, 0, 127), word(10, 0, 0), 0x7FFF));
    EXPECT_THAT(listener.messages, testing::ElementsAre(Bytes{0, 0}, Bytes{0, 0}, Bytes{0, 0}));
    const std::vector<Pulse> sent = pulses(waveform);
    for (const Pulse pulse : std::span(sent).first(13 * 17)) {
      const double nominal = pulse.low < 100 ? 50 : pulse.low < 300 ? 150 : 400;
      ASSERT_NEAR(pulse.low, nominal, nominal / 10) << megahertz;
    }
  }
}

}  // namespace
}  // namespace test
