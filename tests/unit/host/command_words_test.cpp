#include "host/kit/command_words.hpp"

#include <gmock/gmock.h>

#include "tests/support/scratch.hpp"
#include "tests/support/senders.hpp"

namespace test {
namespace {

TEST(CommandWords, MakeTheWordsOfTheTable) {
  for (const auto& [text, expected] : {std::pair{"all-off", word(0, 0, 0)},
                                       {"all-on", word(1, 0, 0)},
                                       {"led-on 63", word(2, 0, 63)},
                                       {"led-off 4", uint16_t{0x1804}},
                                       {"set 0b101", word(4, 0, 5)},
                                       {" set  0xFF 7", word(4, 7, 255)},
                                       {"bar 9", word(5, 0, 9)},
                                       {"dot 255", word(5, 1, 255)},
                                       {"brightness 8", word(6, 0, 8)},
                                       {"resume", word(7, 0, 0)},
                                       {"play", word(10, 0, 0)},
                                       {"style Drift", word(8, 0, 3)},
                                       {"frame 127", word(9, 0, 127)},
                                       {"0xF800", word(31, 0, 0)}}) {
    EXPECT_EQ(host::parse_command(text).back().bits(), expected) << text;
  }
}

TEST(CommandWords, AMistakeIsNamed) {
  for (const auto& [text, cause] : {std::pair{"blink", "choose from all-off"},
                                    {"", "no command"},
                                    {"led-on", "'led-on INDEX'"},
                                    {"all-on 3", "should be 'all-on'"},
                                    {"set 256", "0 to 255"},
                                    {"set 1 8", "0 to 7"},
                                    {"frame -1", "0 to 127"},
                                    {"style neon", "sparkle"},
                                    {"0x10000", "16 bits"}}) {
    const std::string command = text;
    EXPECT_THAT(error_from([&] { host::parse_command(command); }), testing::HasSubstr(cause));
  }
}

}  // namespace
}  // namespace test
