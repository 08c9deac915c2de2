#include "firmware/runtime/journal.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>

#include "firmware/runtime/eeprom_map.hpp"
#include "hal/api/eeprom.hpp"
#include "tests/support/senders.hpp"

namespace test {
namespace {

/// An EEPROM that counts wear, and whose power can fail during a chosen write.
struct FakeEeprom {
  Bytes bytes = Bytes(512, 0xFF);
  std::vector<int> wear = std::vector<int>(512);
  int writes_until_cut = -1;
  uint8_t spoiled = 0;
  bool powered = true;
} eeprom;

firmware::Journal open_journal() {
  eeprom.powered = true;
  eeprom.writes_until_cut = -1;
  firmware::Journal journal;
  journal.open(16, 32, 8);
  return journal;
}

void store(firmware::Journal& journal, const Bytes& payload) {
  journal.save(payload.data(), static_cast<uint8_t>(payload.size()));
  while (journal.saving() && eeprom.powered) journal.step();
}

Bytes stored() {
  const firmware::Journal journal = open_journal();
  Bytes payload;
  for (uint8_t i = 0; i < journal.size(); ++i) payload.push_back(journal.read(i));
  return payload;
}

class Journal : public testing::Test {
 protected:
  void SetUp() override { eeprom = {}; }
};

TEST_F(Journal, ARecordIsLaidOutAsDocumented) {
  firmware::Journal journal = open_journal();
  store(journal, {0xAA, 0xBB});
  // The CRC is from Python's binascii.crc_hqx(record, 0xFFFF).
  EXPECT_EQ(Bytes(&eeprom.bytes[32], &eeprom.bytes[40]),
            (Bytes{1, 1, 2, 0xAA, 0xBB, 0x47, 0x8C, 0xFF}));
}

TEST_F(Journal, FindsTheNewestRecordAfterAnyNumberOfSaves) {
  for (unsigned i = 0; i < 600; ++i) {
    firmware::Journal journal = open_journal();
    const Bytes payload = random_bytes(1 + i % 11, i);
    store(journal, payload);
    ASSERT_EQ(stored(), payload);
  }
}

TEST_F(Journal, SavingWhatIsStoredWritesNothing) {
  firmware::Journal journal = open_journal();
  store(journal, {1, 2, 3});
  const auto wear = eeprom.wear;
  store(journal, {1, 2, 3});
  EXPECT_EQ(eeprom.wear, wear);
}

TEST_F(Journal, HoldsTheOldOrTheNewValueWhereverPowerFails) {
  Bytes old;
  for (unsigned round = 0; round < 7; ++round) {
    const Bytes next = random_bytes(11, round);
    const FakeEeprom before = eeprom;
    for (int cut = 0; cut < 16; ++cut) {
      for (int spoiled = 0; spoiled < 256; ++spoiled) {
        eeprom = before;
        firmware::Journal journal = open_journal();
        eeprom.writes_until_cut = cut;
        eeprom.spoiled = spoiled;
        store(journal, next);
        const Bytes found = stored();
        ASSERT_TRUE(found == old || found == next) << round << ", " << cut << ", " << spoiled;
      }
    }
    firmware::Journal journal = open_journal();
    store(journal, next);
    old = next;
  }
}

// The first cut may leave a slot with a sequence number that is ahead. Then only the CRC would
// stand between a second cut and a record that is half of one save and half of another.
TEST_F(Journal, AHalfWrittenRecordNeverCountsEvenIfItsCrcComesRight) {
  const Bytes old{1, 2, 3};
  const Bytes chance{0xAA, 0xBB, 0xCC};
  firmware::Journal journal = open_journal();
  store(journal, old);
  store(journal, chance);
  const FakeEeprom with_chance = eeprom;
  for (const bool is_first_record : {false, true}) {
    for (int cut = 0; cut < 4; ++cut) {
      // One byte is wrong, and the next save happens to begin by putting it right.
      eeprom = with_chance;
      eeprom.bytes[48 + 3] = 0;
      if (is_first_record)
        std::swap_ranges(&eeprom.bytes[32], &eeprom.bytes[48], &eeprom.bytes[48]);
      if (is_first_record) eeprom.bytes[48 + 1] = 0xFF;
      journal = open_journal();
      eeprom.writes_until_cut = cut;
      eeprom.spoiled = 0xAA;
      store(journal, {0xAA, 0x11, 0x22});
      EXPECT_EQ(stored(), is_first_record ? Bytes{} : old) << cut;
    }
  }
}

RC_GTEST_FIXTURE_PROP(Journal, HoldsTheOldOrTheNewValueThroughAnyRunOfCuts, ()) {
  eeprom = {};
  Bytes old;
  for (int saves = *rc::gen::inRange(1, 100); saves != 0; --saves) {
    const auto next =
        *rc::gen::container<Bytes>(*rc::gen::inRange(1, 12), rc::gen::arbitrary<uint8_t>());
    firmware::Journal journal = open_journal();
    eeprom.writes_until_cut = *rc::gen::resize(100, rc::gen::inRange(0, 20));
    eeprom.spoiled = *rc::gen::resize(100, rc::gen::arbitrary<uint8_t>());
    store(journal, next);
    const bool finished = eeprom.powered;
    const Bytes found = stored();
    RC_ASSERT(found == next || (found == old && !finished));
    old = found;
  }
}

TEST_F(Journal, AMillionChangesOfSettingsTakeNoCellPastAHundredThousandWrites) {
  using namespace firmware::eeprom_map;
  constexpr auto place = firmware::Journal::place;
  firmware::Journal journal;
  journal.open(place(kSettingsBegin), place(kSettingsEnd - kSettingsSlotSize),
               place(kSettingsSlotSize));
  Bytes settings(8);
  for (int change = 0; change < 1'000'000; ++change) {
    ++settings[1];
    store(journal, settings);
  }
  EXPECT_EQ(*std::ranges::max_element(eeprom.wear), 58'824);
}

TEST_F(Journal, FindsNoRecordInZerosOrNoise) {
  eeprom.bytes.assign(512, 0);
  EXPECT_EQ(stored(), Bytes{});
  for (unsigned seed = 0; seed < 1000; ++seed) {
    eeprom.bytes = random_bytes(512, seed);
    ASSERT_EQ(stored(), Bytes{});
  }
}

TEST_F(Journal, GoingBackToTheOldValueAtAnyStepOfASaveStoresIt) {
  const Bytes old_value{1, 2};
  const Bytes new_value{3, 4};
  for (int steps = 0; steps < 20; ++steps) {
    firmware::Journal journal = open_journal();
    store(journal, old_value);
    journal.save(new_value.data(), 2);
    for (int i = 0; i < steps; ++i) journal.step();
    store(journal, old_value);
    EXPECT_EQ(stored(), old_value) << steps;
  }
}

}  // namespace
}  // namespace test

namespace hal::eeprom {

bool ready() { return true; }

uint16_t last_read;

uint8_t read(uint16_t address) { return test::eeprom.bytes.at(last_read = address); }

void overwrite(uint8_t value) {
  test::eeprom.powered = test::eeprom.writes_until_cut-- != 0;
  test::eeprom.bytes[last_read] = test::eeprom.powered ? value : test::eeprom.spoiled;
  ++test::eeprom.wear[last_read];
}

}  // namespace hal::eeprom
