// Where the simulated ATmega328P is corrected. The registers are worked from outside the chip.
#include <gmock/gmock.h>

#include "sim/chip/compare_output.hpp"
#include "sim/chip/usart.hpp"

namespace test {
namespace {

using namespace std::chrono_literals;

class Mega : public testing::Test {
 protected:
  Mega() {
    chip.on_boot = [this](sim::Core& core) {
      output.attach(core);
      serial.attach(core);
    };
    wait(65ms);
  }

  void wait(sim::Time span) {
    for (const sim::Time end = chip.now() + span; chip.now() < end; serial.deliver()) {
      chip.run_until(std::min(end, serial.next_arrival().value_or(end)));
    }
  }

  void write(std::initializer_list<std::pair<int, int>> registers) {
    for (const auto& [address, value] : registers) chip.core()->write(address, value);
  }

  sim::Chip chip{{.flash = {0xFF, 0xCF}},
                 {.supply_mv = 5000, .part = &sim::kAtmega328p}};  // rjmp to itself
  sim::CompareOutput output;
  sim::Usart serial{chip};
};

TEST_F(Mega, TheSerialPortOverrunsAndGarblesTheWrongRate) {
  write({{0xC4, 16}, {0xC1, 0x18}});  // 58,824 baud, with both directions on.
  serial.send({1, 2, 3, 4, 5});
  write({{0xC6, 'a'}, {0xC6, 'b'}, {0xC6, 'c'}});
  wait(1ms);
  EXPECT_EQ(serial.overruns, 2);
  EXPECT_THAT(serial.take(), testing::ElementsAre('a', 'b'));

  serial.pc_baud = 115200;
  write({{0xC6, 'a'}});
  wait(1ms);
  EXPECT_THAT(serial.take(), testing::ElementsAre(0));
}

// The datasheet's tables give 95.36 to 104.58 % at normal speed, and 96.00 to 103.90 % at double.
TEST_F(Mega, TheSerialPortReceivesOverTheDatasheetsRangeOfRates) {
  const auto receives = [&](int baud) {
    write({{0xC1, 0x00}, {0xC1, 0x10}});  // Empties the receiver.
    serial.pc_baud = baud;
    serial.send({0x55});
    wait(1ms);
    return (serial.status() & 0x90) == 0x80;  // A byte, with no framing error.
  };
  for (const auto& [speed, divisor, slowest, fastest] :
       {std::tuple{0x00, 9, 95'360, 104'580}, {0x02, 19, 96'000, 103'900}}) {  // 100,000 baud
    write({{0xC0, speed}, {0xC4, divisor}});
    EXPECT_FALSE(receives(slowest - 10));
    EXPECT_TRUE(receives(slowest + 10));
    EXPECT_TRUE(receives(fastest - 10));
    EXPECT_FALSE(receives(fastest + 10));
  }
}

TEST_F(Mega, ALongerWatchdogPeriodCountsAtOnce) {
  write({{0x60, 0x08}, {0x60, 0x18}, {0x60, 0x0B}});  // On for 16 ms, and then for 128.
  wait(120ms);
  EXPECT_EQ(chip.usage.watchdog_resets, 0);
  wait(20ms);
  EXPECT_EQ(chip.usage.watchdog_resets, 1);
}

TEST_F(Mega, TheCompareOutputStartsLowIsForcedAndFollowsAMatch) {
  const auto high_after = [&](sim::Time span) {
    wait(span);
    return (chip.drive().high & sim::pin('B', 2)) != 0;
  };
  write({{0x25, 0x04}, {0x24, 0x04}, {0x80, 0x30}});  // An output, which a match sets.
  EXPECT_FALSE(high_after(1us));
  write({{0x82, 0x40}});
  EXPECT_TRUE(high_after(1us));
  write({{0x80, 0x20}, {0x81, 0x02}, {0x8B, 0}, {0x8A, 200}});  // Cleared in 100 us.
  EXPECT_TRUE(high_after(98us));
  EXPECT_FALSE(high_after(4us));
}

}  // namespace
}  // namespace test
