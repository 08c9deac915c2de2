// Power cuts, clicks in mid-write, a sagging supply, and whatever memory holds at power-up.
#include <gmock/gmock.h>

#include "tests/support/effort.hpp"
#include "tests/support/kit.hpp"

namespace test {
namespace {

/// What a user can see of what is stored: the light after power-up, and the pattern.
struct Look {
  std::vector<int> light;
  Bytes frames;
  bool operator==(const Look&) const = default;
};

Look look_at(const Bytes& eeprom) {
  sim::Circuit circuit(image());
  circuit.board().chip.eeprom.bytes = eeprom;
  while (circuit.board().driven() == 0 && circuit.now() < 200ms) circuit.run_for(50us);
  Look look;
  for (const Time at : {45ms, 90ms, 90ms, 135ms}) {
    circuit.run_for(at - 4096us);
    sim::LightMeter meter(circuit.board());
    circuit.run_for(4096us);
    for (const double duty : meter.read()) look.light.push_back(std::lround(duty * 40));
  }
  Kit kit;
  kit.chip().eeprom.bytes = eeprom;
  kit.power_cycle();
  kit.run_for(200ms);
  kit.obey({word(6, 0, 8)});
  look.frames = kit.stored_frames(3);
  return look;
}

bool alike(const Look& a, const Look& b) {
  return a.frames == b.frames &&
         std::ranges::equal(a.light, b.light, [](int x, int y) { return std::abs(x - y) <= 1; });
}

struct Change {
  const char* name;
  int settings_saved_before;
  std::function<void(Kit&)> begin;
};

void PrintTo(const Change& change, std::ostream* out) { *out << change.name; }

const Bytes kOldFrames{0x0F, 0x0F, 0x0F};

/// A board with a pattern stored, the Direct style, and a built-in pattern selected.
Bytes used_eeprom(int settings_saves) {
  Kit kit;
  kit.import(message({1, 2, 3}));
  kit.import(message(kOldFrames));
  kit.key(13);
  for (int saves = 2; saves < settings_saves; ++saves) {
    kit.key(saves == settings_saves - 1 ? 2 : 3 + saves % 2);
    kit.run_for(2100ms);
  }
  return kit.chip().eeprom.bytes;
}

/// Begins the change, and runs until its nth write is in flight. False if it has fewer.
bool run_to_write(Kit& kit, const Change& change, int nth) {
  const int goal = kit.chip().eeprom.writes + nth;
  change.begin(kit);
  for (const Time end = kit.script_end() + 3s; kit.now() < end; kit.run_for(500us)) {
    if (kit.chip().eeprom.writes == goal) return true;
  }
  return false;
}

void boot_with(Kit& kit, const Bytes& eeprom) {
  kit.chip().eeprom.bytes = eeprom;
  kit.power_cycle();
}

class EveryWriteOf : public testing::TestWithParam<Change> {
 protected:
  void SetUp() override {
    old_eeprom = used_eeprom(GetParam().settings_saved_before);
    old_look = look_at(old_eeprom);
    Kit kit;
    boot_with(kit, old_eeprom);
    run_to_write(kit, GetParam(), 1000);
    writes = kit.chip().eeprom.writes;
    new_look = look_at(kit.chip().eeprom.bytes);
    ASSERT_GT(writes, 2);
    ASSERT_FALSE(alike(old_look, new_look));
  }

  bool is_old_or_new(const Bytes& eeprom) const {
    const Look look = look_at(eeprom);
    return alike(look, old_look) || alike(look, new_look);
  }

  /// The EEPROM after the change has been cut short; or nothing, if it has fewer writes.
  static std::optional<Bytes> cut(const Bytes& eeprom, int nth, uint8_t spoiled) {
    Kit kit;
    boot_with(kit, eeprom);
    if (!run_to_write(kit, GetParam(), nth)) return std::nullopt;
    kit.chip().power_off(spoiled);
    return kit.chip().eeprom.bytes;
  }

  Bytes old_eeprom;
  Look old_look;
  Look new_look;
  int writes = 0;
};

void send_message(Kit& kit, const Bytes& frames) {
  kit.send(repeated(message(frames), 3, {.baud = 38400}));
}
void press_key_5(Kit& kit) { kit.send(rc5(0, 5, false), sim::Output::kOpenCollector); }

INSTANTIATE_TEST_SUITE_P(
    Change, EveryWriteOf,
    testing::Values(
        Change{"Import", 3, [](Kit& kit) { send_message(kit, Bytes(effort(3, 128), 0xC3)); }},
        Change{"Erase", 3, [](Kit& kit) { send_message(kit, {}); }},
        Change{"Choice", 3, press_key_5}, Change{"ChoiceThatWrapsTheRing", 17, press_key_5},
        Change{"Settings", 3,
               [](Kit& kit) {
                 kit.send(
                     packets(settings_words(
                                 {{place::kPattern, 4}, {place::kDimming, 3}, {place::kSpeed, 2}}))
                         .rest(5ms));
               }},
        Change{"FactoryReset", 3, [](Kit& kit) { kit.click(10); }}),
    [](const auto& each) { return each.param.name; });

TEST_P(EveryWriteOf, MayLosePowerAndLoseItAgainInTheNextSave) {
  std::mt19937 random(1);
  for (int nth = 1; nth <= writes; ++nth) {
    for (const uint8_t spoiled : {uint8_t{0x00}, uint8_t{0xFF}, static_cast<uint8_t>(random())}) {
      const auto once = cut(old_eeprom, nth, spoiled);
      ASSERT_TRUE(once && is_old_or_new(*once)) << "write " << nth << " left as " << +spoiled;
      for (int again = 0; again < effort(1, 6); ++again) {
        const int second = 1 + static_cast<int>(random() % std::max(writes - nth, 2));
        const auto twice = cut(*once, second, random());
        ASSERT_TRUE(!twice || is_old_or_new(*twice)) << "writes " << nth << " and " << second;
      }
    }
  }
}

TEST_P(EveryWriteOf, MayBeInterruptedByAClick) {
  for (int nth = 1; nth <= writes; ++nth) {
    Kit kit;
    boot_with(kit, old_eeprom);
    ASSERT_TRUE(run_to_write(kit, GetParam(), nth));
    for (int clicks = 0; clicks < 9; ++clicks) {  // Nine mean nothing.
      kit.board().set_button(true);
      kit.run_for(30ms);
      kit.board().set_button(false);
      kit.run_for(100ms);
    }
    ASSERT_TRUE(is_old_or_new(kit.chip().eeprom.bytes)) << nth;
    kit.run_for(3s);
    ASSERT_TRUE(is_old_or_new(kit.chip().eeprom.bytes)) << nth;
  }
}

TEST_P(EveryWriteOf, WaitsOnASupplyThatCanFinishIt) {
  for (int nth = 0; nth < writes; ++nth) {
    Kit kit;
    boot_with(kit, old_eeprom);
    ASSERT_TRUE(run_to_write(kit, GetParam(), nth));
    kit.chip().set_supply(2100);
    kit.run_until(kit.script_end() + 3s);
    EXPECT_EQ(kit.chip().eeprom.writes, nth);
    ASSERT_TRUE(is_old_or_new(kit.chip().eeprom.bytes)) << nth;
    kit.chip().set_supply(2400);
    kit.run_for(1s);
    ASSERT_TRUE(alike(look_at(kit.chip().eeprom.bytes), new_look)) << nth;
  }
}

TEST_P(EveryWriteOf, MayMeetASupplyThatSagsOrDiesAndRampsUpAgain) {
  std::mt19937 random(1);
  for (int nth = 1; nth <= writes; ++nth) {
    for (int i = 0; i < effort(2, 12); ++i) {
      const sim::ChipOptions parts{.noise_seed = static_cast<uint32_t>(random()),
                                   .bandgap_mv = random() % 2 == 0 ? 1000 : 1200,
                                   .brown_out_mv = random() % 2 == 0 ? 1700 : 2000};
      Kit kit({.chip = parts});
      boot_with(kit, old_eeprom);
      ASSERT_TRUE(run_to_write(kit, GetParam(), nth));
      kit.drop_script();
      kit.ramp_supply(i % 2 == 0 ? 0 : 1.6 + static_cast<double>(random() % 50) / 100,
                      std::array<Time, 4>{1ms, 10ms, 100ms, 1s}[random() % 4]);
      kit.run_until(kit.script_end());
      ASSERT_TRUE(is_old_or_new(kit.chip().eeprom.bytes)) << nth;
      kit.ramp_supply(3, std::array<Time, 3>{1ms, 100ms, 1s}[random() % 3]);
      kit.run_until(kit.script_end() + 700ms);
      ASSERT_TRUE(is_old_or_new(kit.chip().eeprom.bytes)) << nth;
    }
  }
}

TEST_P(EveryWriteOf, MayBeSpoiledByADipThatDoesNotResetTheChipAndIsThenDoneAgain) {
  for (int nth = 1; nth <= writes; ++nth) {
    Kit kit({.chip = {.brown_out_mv = 1700}});
    boot_with(kit, old_eeprom);
    ASSERT_TRUE(run_to_write(kit, GetParam(), nth));
    kit.chip().set_supply(1750);
    kit.run_for(2ms);
    kit.chip().set_supply(3000);
    kit.run_until(kit.script_end() + 3s);
    ASSERT_TRUE(alike(look_at(kit.chip().eeprom.bytes), new_look)) << nth;
  }
}

TEST(PowerCut, JustAfterAFactoryResetAndAnImportBringsBackNoOldSetting) {
  Kit kit;
  kit.key(17, 7);
  kit.run_for(2500ms);
  kit.bursts({10});
  kit.import(message({0x01}));
  kit.power_cycle();
  kit.run_for(300ms);
  EXPECT_NEAR(kit.total_light(), 1, 0.02);
}

TEST(PowerCut, JustAfterAnImportAndAnEraseKeepsTheModeThatTheImportChose) {
  Kit kit;
  kit.bursts({2, 2});
  kit.run_for(2500ms);
  kit.key(13);  // The settings are stored when the keys have rested for 2 s.
  kit.import(message({0x01}));
  kit.import(message({}));
  kit.power_cycle();
  EXPECT_GT(kit.watch(1s).size(), 8);
}

bool sweeps(Kit& kit) {
  return testing::Matches(testing::IsSupersetOf({0x01, 0x02, 0x04}))(kit.watch(300ms, 2ms));
}

TEST(PowerUp, AnyContentOfEepromAndRamGivesANewBoard) {
  for (int seed = 0; seed < effort(100, 5000); ++seed) {
    sim::BoardOptions options{.chip = {.noise_seed = static_cast<uint32_t>(seed)}};
    Kit kit(options);
    boot_with(kit, seed < 4 ? Bytes(512, 0x55 * seed) : random_bytes(512, seed));
    ASSERT_TRUE(sweeps(kit)) << seed;
    kit.import(message(kOldFrames));
    ASSERT_EQ(kit.stored_frames(3), kOldFrames) << seed;
  }
}

TEST(PowerUp, AProgrammersResetIsNotAClickWhateverRamHolds) {
  // The probe stands in for the firmware that was there before.
  for (uint32_t seed = 0; seed < 20; ++seed) {
    Kit kit({.chip = {.noise_seed = seed}}, image("probe.hex"));
    kit.board().set_button(true);
    kit.chip().reflash(image());
    kit.board().set_button(false);
    kit.run_for(100ms);
    ASSERT_TRUE(sweeps(kit)) << seed;
  }
}

TEST(Wear, ResendingTheStoredPatternForAnHourWritesNothing) {
  Kit kit;
  kit.import(message(kOldFrames));
  const int writes = kit.chip().eeprom.writes;
  while (kit.now() < effort(1min, 60min)) kit.play(repeated(message(kOldFrames), 20));
  EXPECT_EQ(kit.chip().eeprom.writes, writes);
}

}  // namespace
}  // namespace test
