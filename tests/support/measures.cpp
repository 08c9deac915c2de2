#include "tests/support/measures.hpp"

#include <algorithm>

namespace test::measure {
namespace {

/// The longest time between the first LED's turns to be lit.
Time longest_period(Kit& kit) {
  Time longest{};
  std::optional<Time> began;
  Time driven_at = kit.now();
  bool was_driven = true;
  kit.board().on_change = [&] {
    const Time now = kit.chip().now();
    const bool driven = (kit.board().driven() & 1) != 0;
    if (driven && !was_driven && now - driven_at > 100us) {
      if (began) longest = std::max(longest, now - *began);
      began = now;
    }
    if (driven || was_driven) driven_at = now;
    was_driven = driven;
  };
  kit.run_for(60ms);
  kit.board().on_change = nullptr;
  return longest == Time{} ? 60ms : longest;
}

void add(sim::Usage& worst, const sim::Usage& usage) {
  worst.longest_masked_cycles = std::max(worst.longest_masked_cycles, usage.longest_masked_cycles);
  worst.stack_bytes = std::max(worst.stack_bytes, usage.stack_bytes);
  for (size_t i = 0; i < sim::kMostVectors; ++i) {
    worst.longest_interrupt_cycles[i] =
        std::max(worst.longest_interrupt_cycles[i], usage.longest_interrupt_cycles[i]);
  }
}

int distinct(std::vector<double> duties, double step) {
  std::ranges::sort(duties);
  int count = 1;
  for (size_t i = 1; i < duties.size(); ++i) count += duties[i] - duties[i - 1] > step / 2 ? 1 : 0;
  return count;
}

}  // namespace

bool imports(double baud, double clock_error, const Bytes& frames, Time delay) {
  Kit kit(clock_error);
  kit.run_for(delay);
  kit.import(message(frames), {.baud = baud});
  return kit.stored_frames(frames.size()) == frames && kit.chip().eeprom.writes > 0;
}

int commands_shown(Kit& kit, const Shape& shape, int count) {
  // Each switches the next LED, so one that is lost leaves two changes missing.
  kit.obey({kDirect});
  std::vector<uint16_t> words(count);
  for (int i = 0; i < count; ++i) words[i] = word(i / 8 % 2 == 0 ? 2 : 3, 0, i % 8);
  kit.send(packets(words, shape).rest(10ms));

  int changes = 0;
  for (uint8_t before = 0; kit.now() < kit.script_end();) {
    const uint8_t lit = kit.lit(kit.frames(1));
    changes += std::popcount<uint8_t>(lit ^ before);
    before = lit;
  }
  return changes;
}

sim::Usage usage_at_work() {
  sim::Usage worst;
  for (const double error : kClockErrors) {
    Kit kit(error);
    kit.chip().profiling = true;
    for (unsigned i = 0; i < 4; ++i) {
      kit.import(message(random_bytes(128, i), 1), {.baud = i < 2 ? 57600.0 : 28800.0});
      for (const uint16_t command :
           {kSparkle, kDrift, word(5, 1, 9), word(7, 0, 0), word(9, 0, 1)}) {
        kit.play(packets(std::vector(30, command), {75, 25, 25, 25, 50, 25, 0.1}).rest(5ms));
      }
      kit.key(32, 2);
    }
    kit.bursts({6, 1});
    kit.run_for(3s);
    kit.bursts({2, 1, 1, 1, 1, 1, 4, 1, 10});
    add(worst, kit.chip().usage);
  }
  return worst;
}

double refresh_hz() {
  Time longest{};
  for (const double error : kClockErrors) {
    Kit kit(error);
    kit.import(message({0xFF}));
    kit.run_for(200ms);
    longest = std::max(longest, longest_period(kit));
    kit.bursts({2});
    kit.set_level(0.6);
    longest = std::max(longest, longest_period(kit));
    kit.connect({});
    kit.bursts({2});
    kit.obey({kDirect, kAllOn});
    longest = std::max(longest, longest_period(kit));
  }
  return 1 / sim::to_seconds(longest);
}

Levels duty_levels() {
  // A bar of level n ends 8n + n / 32 steps along, which puts each of the 256 duties on some tip.
  Kit kit;
  std::vector<double> tips;
  for (int level = 0; level < 256; ++level) {
    kit.obey({word(5, 0, level)});
    kit.run_for(3ms);
    tips.push_back(kit.duties(kit.frames(4))[level / 32]);
  }

  Kit dimmest(-0.1);
  dimmest.obey({word(6, 0, 1), word(5, 0, 2)});  // One step of the thousand.
  return {distinct(tips, kFullDuty / 256), 1 / sim::to_seconds(longest_period(dimmest))};
}

int dim_levels_in_a_tip() {
  Kit kit;
  kit.obey({word(6, 0, 1)});
  std::vector<double> tips;
  for (int level = 0; level <= 32; ++level) {
    kit.obey({word(5, 0, level)});
    kit.run_for(60ms);
    tips.push_back(kit.duties(kit.frames(2))[0]);
  }
  return distinct(tips, kFullDuty / 1024);
}

int dim_levels_in_a_fade() {
  Kit kit;
  kit.obey({kDirect, word(6, 0, 1), word(2, 0, 0), kDrift});
  kit.obey({kAllOff});
  std::vector<double>
      held;  // Only those that last for two frames, so not a frame that is in between.
  for (double before = -1; before != 0;) {
    const double duty = kit.duties(kit.frames(1))[0];
    if (duty == 0 || std::abs(duty - before) < kFullDuty / 4096) held.push_back(duty);
    before = duty;
  }
  return distinct(held, kFullDuty / 1024);
}

Time chain_ripple() {
  Kit kit(std::vector(8, 0.0));
  kit.import(message({0x00, 0xFF}, 101));
  kit.key(13, 3);  // Direct.
  kit.run_for(1s);

  Time longest{};
  for (int round = 0; round < 10; ++round) {
    for (int i = 0; i < 50 && kit.total_light() == 0; ++i) kit.run_for(1ms);
    for (int i = 0; i < 50 && kit.total_light() != 0; ++i) kit.run_for(1ms);
    std::vector<Time> lit_at(kit.size(), Time::max());
    for (size_t i = 0; i < kit.size(); ++i) {
      kit.board(i).on_change = [&, i] {
        if (kit.board(i).driven() != 0) lit_at[i] = std::min(lit_at[i], kit.chip(i).now());
      };
    }
    kit.run_for(130ms);
    for (size_t i = 0; i < kit.size(); ++i) kit.board(i).on_change = nullptr;
    longest = std::max(longest, std::ranges::max(lit_at) - std::ranges::min(lit_at));
  }
  return longest;
}

double microamps_asleep(const sim::Chip& chip) {
  constexpr double kPowerDown = 0.2;
  constexpr double kBrownOutDetector = 20;
  constexpr double kWatchdog = 5;
  constexpr double kAdc = 200;
  return kPowerDown + (chip.brown_out_detector_on() ? kBrownOutDetector : 0) +
         (chip.watchdog_on() ? kWatchdog : 0) + (chip.adc_on() ? kAdc : 0);
}

double light_change(Disturbance disturbance, int brightness, Time delay) {
  double worst = 0;
  for (const double error : kClockErrors) {
    Kit kit(error);
    kit.import(message({0xFF}));
    kit.obey({kDirect, word(6, 0, brightness), kAllOn});
    kit.run_for(50ms);
    const std::vector<double> quiet = kit.light(kit.frames(10));
    kit.run_for(delay);

    if (disturbance == Disturbance::kCommands) {
      kit.send(packets(std::vector(100, kAllOn)));
      kit.send(packets(std::vector(200, kAllOn), {200, 50, 25, 75, 75, 25}));
    } else if (disturbance == Disturbance::kImport) {
      // No two are the same, so nothing is stored.
      for (uint8_t i = 0; i < 12; ++i) {
        kit.send(repeated(message(Bytes(128, 0x55), i), 1, {.baud = i < 8 ? 57600.0 : 19200.0}));
      }
    } else {
      Bytes frames = random_bytes(128, 1);
      kit.play(repeated(message(frames), 3, {.baud = 19200}));
      kit.pause(350ms);
    }
    while (kit.now() < kit.script_end()) {
      const std::vector<double> light = kit.light(kit.frames(10));
      for (int led = 0; led < sim::kLeds; ++led)
        worst = std::max(worst, std::abs(light[led] / quiet[led] - 1));
    }
  }
  return worst;
}

Time command_to_light(bool from_uart) {
  Time longest{};
  for (const double error : kClockErrors) {
    Kit kit(error);
    kit.obey({kDirect});
    for (int i = 0; i < 60; ++i) {
      kit.obey({kAllOff});
      kit.run_for(i < 50 ? i * 173us : 100ms);  // The last ten find it in power-down.
      const Waveform packet =
          from_uart ? serial(uart_packets({kAllOn}), {.baud = 19200}) : packets({kAllOn});
      const Time last_edge = kit.now() + packet.edges().back().at;
      uint8_t seen = 0;
      Time lit_at = last_edge + 1s;
      kit.board().on_change = [&] {
        if (seen != 0xFF) lit_at = kit.chip().now();
        seen |= kit.board().driven();
      };
      kit.play(Waveform(packet).rest(10ms));
      kit.board().on_change = nullptr;
      longest = std::max(longest, seen == 0xFF ? lit_at - last_edge : 1s);
    }
  }
  return longest;
}

double awake_share(Kit& kit, Time duration) {
  const uint64_t before = kit.chip().usage.awake_cycles;
  kit.run_for(duration);
  return static_cast<double>(kit.chip().usage.awake_cycles - before) /
         (8e6 * sim::to_seconds(duration));
}

}  // namespace test::measure
