#include <gmock/gmock.h>

#include "sim/boards/wiring.hpp"
#include "sim/capture/capture.hpp"
#include "sim/chip/eeprom.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/senders.hpp"

namespace test {
namespace {

using testing::HasSubstr;

TEST(ImageFile, HexIsPlacedByAddress) {
  const Scratch scratch;
  const auto path = scratch.write("a.hex", ":02000200ABCD84\r\n:00000001FF\r\n");
  EXPECT_EQ(sim::load_image(path).flash, (Bytes{0xFF, 0xFF, 0xAB, 0xCD}));
}

TEST(ImageFile, EachFaultIsNamed) {
  const Scratch scratch;
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"hello", "not Intel HEX"},
           {":02000200ABCD85\n", "line 1: the record's checksum"},
           {":02000200ABCD84\n", "before its end-of-file"},
           {":02000200AB\n", "cut short"},
           {":02200000ABCD66\n:00000001FF\n", "8194 bytes"},
           {":00000001FF\n", "no program"},
           {"\177ELF", "not for an AVR"}}) {
    const auto path = scratch.write("bad", text);
    EXPECT_THAT(error_from([&] { sim::load_image(path); }), HasSubstr(cause));
  }
  EXPECT_THAT(error_from([&] { sim::load_image(scratch / "none"); }), HasSubstr("No such file"));
}

TEST(EdgeFile, GivesLevelsAtTheirTimes) {
  const Scratch scratch;
  const auto path = scratch.write("a", "# source\n0 1\n1000 0\r\n\n2500 0 # again\n3000 1\n");
  EXPECT_EQ(sim::load_edges(path), Waveform().rest(1us).hold(false, 2us).rest(0us));
}

TEST(EdgeFile, AFaultGivesItsLine) {
  const Scratch scratch;
  for (const std::string text : {"5 0\n4 1", "5 0\n6 2", "5 0\n6", "5 0\n6.5 1", "5 0\n6 1 1"}) {
    const auto path = scratch.write("a", text);
    EXPECT_THAT(error_from([&] { sim::load_edges(path); }), HasSubstr("a:2: ")) << text;
  }
}

TEST(EepromFile, OfTheWrongSizeIsRefused) {
  const Scratch scratch;
  const auto path = scratch.write("a", "notes");
  EXPECT_THAT(error_from([&] { sim::Eeprom().load(path); }), HasSubstr("this one is 5"));
}

TEST(Wiring, FindsTheDataPinAndRefusesAnImpossibleMap) {
  EXPECT_EQ(sim::Wiring::parse("10,9,2,1,6,5,4,3").data_pin, 3);
  for (const char* map : {"", "1,2,3", "1,2,3,4,5,6,7,7", "3,4,5,6,7,8,9,10", "1,2,3,4,5,7,9,10",
                          "1,2,3,4,7,8,9,10,5", "1,2,3,4,7,8,9,11"}) {
    EXPECT_THAT(error_from([&] { sim::Wiring::parse(map); }), HasSubstr("no pin map")) << map;
  }
}

}  // namespace
}  // namespace test
