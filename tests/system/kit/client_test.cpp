// The tool's own client against the real image, through a model of an adapter's UART.
#include <gmock/gmock.h>

#include "host/kit/report.hpp"
#include "host/kit/storing.hpp"
#include "tests/support/effort.hpp"
#include "tests/support/kit.hpp"
#include "tests/support/scratch.hpp"

namespace test {
namespace {

using host::kit::Changes;
using testing::HasSubstr;
using Result = host::kit::Outcome;
namespace choices = protocol::choices;

struct Pc {
  explicit Pc(sim::Circuit& circuit) : line(circuit) {}

  template <typename Action>
  Time time(Action action) {
    const Time began = line.now();
    action();
    return line.now() - began;
  }

  Result send(const Bytes& frames) {
    return store_pattern(client, {.frames = frames}, {}, {.baud = 38400, .draws_progress = false});
  }

  host::kit::SimulatedLine line;
  host::kit::Client client{line};
};

Changes change(choices::Choice choice, uint8_t value) {
  Changes changes;
  changes.set(choice, value);
  return changes;
}

TEST(Client, HasAStatusInASecondAndTheLongestPatternInFour) {
  for (const double error : kClockErrors) {
    const Bytes frames = random_bytes(128, 1);
    Kit kit(error);
    kit.import(message(frames, 7));
    kit.configure({{place::kPattern, 0}, {place::kSpeed, 4}});
    Pc pc(kit);
    const Time status_time = pc.time([&] {
      const host::kit::Status status = *ask_for_statuses(pc.client, {}).at(0);
      EXPECT_EQ(status.pattern_bytes, 128);
      EXPECT_EQ(status.delay_ms, 7);
      EXPECT_EQ(status.values[choices::kSpeed], 4);
    });
    const Time read_time = pc.time(
        [&] { EXPECT_EQ(stored_pattern(pc.client, board_to_read(pc.client, {})).frames, frames); });
    std::cout << "status " << sim::to_seconds(status_time) << " s, read "
              << sim::to_seconds(read_time) << " s\n";
    EXPECT_LT(status_time, 1s);
    EXPECT_LT(read_time, 4s);
    EXPECT_EQ(pc.line.receiver.framing_errors, 0);
  }
}

TEST(Client, AsksEachOfEightSweepingBoardsAndNoTwoAnswerAtOnce) {
  Kit kit(std::vector{0.1, -0.1, 0.1, -0.1, 0.05, -0.05, 0.0, -0.1});
  Pc pc(kit);
  kit.run_for(1s);
  const Bytes frames = random_bytes(effort(8, 128), 2);
  ASSERT_EQ(pc.send(frames), Result::kStored);
  kit.run_for(1s);
  host::kit::Statuses statuses;
  EXPECT_LT(pc.time([&] { statuses = ask_for_statuses(pc.client, {}); }), 8s);
  ASSERT_EQ(statuses.size(), 8);
  for (const auto& [board, status] : statuses) {
    EXPECT_EQ(status.value().values[choices::kPosition], board);
    EXPECT_LT(pc.time([&, at = board] { EXPECT_EQ(stored_pattern(pc.client, at).frames, frames); }),
              4s);
  }
  EXPECT_EQ(kit.contention(), Time{});

  kit.board(5).chip.power_off();
  EXPECT_THAT(as_text(ask_for_statuses(pc.client, {})),
              HasSubstr("Board 5: no answer\nBoard 6: sw"));
}

TEST(Client, IsAnsweredWithTheWorstParts) {
  for (const double error : {-0.1, 0.1}) {
    for (const auto& [supply_mv, pull_up_ohms] :
         {std::pair{2400, 20'000.0}, {2400, 50'000.0}, {5500, 50'000.0}}) {
      Kit kit({.chip = {.clock_error = error,
                        .supply_mv = supply_mv,
                        .pull_up_ohms = pull_up_ohms,
                        .output_ohms = 100}});
      Pc pc(kit);
      kit.cabling.sender_volts = 5;
      kit.cabling.sender_ohms = 1000;
      kit.cabling.sender_farads = 900e-12;  // As much as a chain of eight with a metre to each.
      EXPECT_EQ(pc.send({0x00, 0xFF, 0x55}), Result::kStored);
      EXPECT_EQ(pc.line.receiver.framing_errors, 0);
      EXPECT_LE(kit.stress.pin_amps, 0.005);
    }
  }
}

TEST(Client, GetsItsFirstCommandThroughToASweepingChain) {
  std::mt19937 random(1);
  for (const double leader : {-0.1, 0.1}) {
    Kit kit(std::vector{leader, -leader});
    kit.import(message({0x0F, 0xF0}, 1));  // The leader then never rests.
    for (int trial = 0; trial < effort(25, 600); ++trial) {
      kit.run_for(300ms + Time(random() % 5'000'000));
      Pc pc(kit);
      pc.client.send(protocol::Command(kAllOn));
      kit.run_for(150ms);
      ASSERT_NEAR(kit.total_light(), 16, 0.5) << trial;
      pc.client.send(protocol::Command(kResume));
    }
  }
}

TEST(Client, ConfirmsSettingsStraightAfterTheClicksThatLeaveMeterMode) {
  Kit kit(-0.1);
  kit.bursts({2, 2});
  Pc pc(kit);
  EXPECT_EQ(store_settings(pc.client, change(choices::kStyle, 1)), Result::kStored);
}

TEST(Client, KnocksAloneNeverPassForAnErase) {
  for (const double error : kClockErrors) {
    Kit kit(error);
    Pc pc(kit);
    pc.line.rx_joined = false;
    for (int knocks = 0; knocks < 10; ++knocks) EXPECT_FALSE(pc.client.has_rx());
    EXPECT_EQ(kit.chip().eeprom.writes, 0);
  }
}

TEST(Client, TriesAgainAndThenNamesALowSupply) {
  Kit kit({.chip = {.supply_mv = 2000}});
  Pc pc(kit);
  EXPECT_THAT(error_from([&] { store_settings(pc.client, change(choices::kStyle, 1)); }),
              HasSubstr("supply is too low"));
  EXPECT_THAT(error_from([&] { pc.send({1}); }), HasSubstr("supply is too low"));
  kit.pause(900ms);
  kit.ramp_supply(3, 1ms);
  EXPECT_EQ(pc.send({2}), Result::kStored);
}

TEST(Client, DoesNotSayStoredOfAMeterOrOfTheFirstRelease) {
  Kit meter;
  meter.bursts({2});
  sim::Circuit released(sim::load_image(kSourceDir / "tests/data/sweeper-0.1.0.hex"));
  released.run_for(100ms);
  for (sim::Circuit* kit : {static_cast<sim::Circuit*>(&meter), &released}) {
    Pc pc(*kit);
    EXPECT_EQ(pc.send({0x5A}), Result::kUnanswered);
    EXPECT_THAT(error_from([&] { store_settings(pc.client, change(choices::kStyle, 1)); }),
                HasSubstr("Meter mode"));
  }
  EXPECT_EQ(Kit(0, released.board().chip.eeprom.bytes).stored_frames(1), Bytes{0x5A});
}

TEST(Client, WithNoRxAsksNothingAndStillStores) {
  Kit kit;
  Pc pc(kit);
  pc.line.rx_joined = false;
  bool drove = false;
  kit.board().on_change = [&] { drove |= (kit.chip().drive().low & kit.board().data_mask()) != 0; };
  EXPECT_EQ(store_settings(pc.client, change(choices::kSpeed, 3)), Result::kSent);
  EXPECT_EQ(pc.send({0x5A}), Result::kSent);
  EXPECT_THAT(error_from([&] { ask_for_statuses(pc.client, {}); }), HasSubstr("join its RX"));
  EXPECT_FALSE(drove);
  kit.power_cycle();
  EXPECT_EQ(kit.ask(232 + place::kSpeed), 3);
}

TEST(Client, MovesOneBoardOfAChainButNotAll) {
  Kit kit(std::vector{0.0, 0.0});
  Pc pc(kit);
  const Changes move = change(choices::kPosition, 4);
  EXPECT_THAT(error_from([&] { store_settings(pc.client, move); }), HasSubstr("--board"));
  EXPECT_THAT(error_from([&] { store_settings(pc.client, change(choices::kPosition, 0), 1); }),
              HasSubstr("position 0 is taken"));
  EXPECT_EQ(store_settings(pc.client, move, 1), Result::kStored);
  EXPECT_TRUE(pc.client.try_to_ask(0, 0));
  EXPECT_FALSE(pc.client.try_to_ask(1, 0));
}

}  // namespace
}  // namespace test
