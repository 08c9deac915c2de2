#include "host/kit/command_words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "host/io_names.hpp"
#include "host/kit/settings.hpp"
#include "protocol/import/pattern.hpp"

namespace host {
namespace {

using protocol::Command;
using protocol::CommandId;
using Operands = std::span<const std::string_view>;

int number(std::string_view text, std::string_view what, int least, int most) {
  const auto value = parse_number(text);
  if (text.size() == 8 && text.find_first_not_of("01") == std::string_view::npos) {
    fail("'{0}' looks like binary; write it as 0b{0}, where the last digit is LED 1", text);
  }
  if (!value || *value < least || *value > most) {
    fail("{} must be a number from {} to {}, not '{}'", what, least, most, text);
  }
  return static_cast<int>(*value);
}

template <CommandId kId>
Commands plain(Operands /*operands*/) {
  return {Command(kId, 0, 0)};
}

template <CommandId kId>
Commands one_led(Operands operands) {
  return {Command(kId, 0, number(operands[0], "the LED's index", 0, 64))};
}

Commands set_leds(Operands operands) {
  const uint8_t board = operands.size() > 1 ? number(operands[1], "the board", 0, 7) : 0;
  return {Command(CommandId::kSetLeds, board, number(operands[0], "the states", 0, 255))};
}

Commands style(Operands operands) {
  return {Command(CommandId::kStyle, 0,
                  kit::setting_for(protocol::choices::kStyle).value_of(operands[0]))};
}

Commands frame(Operands operands) {
  return {Command(CommandId::kShowFrame, 0,
                  number(operands[0], "the frame", 0, protocol::kMaxFrames - 1))};
}

template <uint8_t kForm>
Commands level(Operands operands) {
  return {Command(CommandId::kLevel, kForm, number(operands[0], "the level", 0, 255))};
}

Commands brightness(Operands operands) {
  return {Command(CommandId::kBrightness, 0, number(operands[0], "the brightness", 1, 8))};
}

Commands led_level(Operands operands) {
  const int index = number(operands[0], "the LED's index", 0, 8 * protocol::kMaxBoards - 1);
  return {Command(CommandId::kChooseBoard, index / 8, 0),
          Command(CommandId::kLedLevel, index % 8, number(operands[1], "the level", 0, 255))};
}

Commands alarm(Operands operands) {
  const int seconds = number(operands[0], "the seconds", 0, Command::kMostOperands);
  return {Command(CommandId::kAlarm, seconds >> 8, seconds & 0xFF)};
}

Commands raw(Operands operands) {
  const auto word = parse_number(operands[0]);
  if (!word || *word < 0 || *word > 0xFFFF) fail("'{}' is not a number of 16 bits", operands[0]);
  return {Command(static_cast<uint16_t>(*word))};
}

constexpr std::array kWords{
    CommandWord{"all-off", "", "Turn every LED off", "", plain<CommandId::kAllOff>},
    CommandWord{"all-on", "", "Turn every LED on", "", plain<CommandId::kAllOn>},
    CommandWord{"led-on", "INDEX", "Turn one LED on, counting from 0 along the chain", "4",
                one_led<CommandId::kLedOn>},
    CommandWord{"led-off", "INDEX", "Turn one LED off", "4", one_led<CommandId::kLedOff>},
    CommandWord{"set", "STATES [BOARD]", "Set a board's 8 LEDs; bit 0 is LED 1", "0b00001111",
                set_leds},
    CommandWord{"bar", "LEVEL", "Show 0-255 as a bar across the chain", "128", level<0>},
    CommandWord{"dot", "LEVEL", "Show 0-255 as a sliding dot", "128", level<1>},
    CommandWord{"brightness", "STEP", "Set the brightness, from 1 to 8", "3", brightness},
    CommandWord{"resume", "", "Go back to the stored mode", "", plain<CommandId::kResume>},
    CommandWord{"play", "", "Play the stored pattern", "", plain<CommandId::kPlay>},
    CommandWord{"style", "NAME", "Choose incandescent, direct, sparkle or drift", "drift", style},
    CommandWord{"frame", "INDEX", "Show a frame of the stored pattern, counting from 0", "3",
                frame},
    CommandWord{"level", "INDEX VALUE", "Give one LED a level of 0-255 (gauge.hex)", "4 128",
                led_level, "an LED's own level"},
    CommandWord{"alarm", "SECONDS",
                "Resume after this long with no command; 0 for never (gauge.hex)", "30", alarm,
                "the alarm for silence"},
    CommandWord{"raw", "WORD", "Send any 16-bit word", "0x1804", raw},
};

/// For those that are not the whole of one of the words above, or need both operands.
std::optional<std::string> describe_part(Command command) {
  const int first = command.operand1();
  const int second = command.operand2();
  switch (command.id()) {
    case CommandId::kQuestion:
      return fmt::format("ask board {} for byte {}", first, second);
    case CommandId::kSettings:
      return first != 0 ? fmt::format("settings for boards {:#010b}", second)
                        : fmt::format("settings byte {:#04x}", second);
    case CommandId::kAlarm:
      return fmt::format("alarm {}", command.operands());
    case CommandId::kChooseBoard:
      return fmt::format("levels are for board {}", first);
    case CommandId::kLedLevel:
      return fmt::format("level {} {} on that board", first, second);
    default:
      return std::nullopt;
  }
}

}  // namespace

std::span<const CommandWord> command_words() { return kWords; }

std::optional<std::string> describe(Command command) {
  const int first = command.operand1();
  const int second = command.operand2();
  if (const auto text = describe_part(command)) return text;
  const std::string style = kit::setting_for(protocol::choices::kStyle).word_for(second);
  for (const CommandWord& word : kWords) {
    if (word.make == raw || !word.gauge_feature.empty()) continue;
    const std::string operands = word.make == set_leds   ? fmt::format("{:#04x} {}", second, first)
                                 : word.operands.empty() ? ""
                                 : word.name == "style"  ? style
                                                         : std::to_string(second);
    try {
      const Command made = word.make(words(operands))[0];
      if (made.id() != command.id() || (made.id() == CommandId::kLevel && made.operand1() != first))
        continue;
      return std::string(trim(fmt::format("{} {}", word.name, operands)));
    } catch (const Error&) {  // The operand is out of this word's range.
    }
  }
  return std::nullopt;
}

Commands parse_command(std::string_view text) {
  const auto parts = words(text);
  if (parse_number(trim(text))) return raw(parts);
  const auto* word = std::ranges::find(kWords, parts.empty() ? "" : parts[0], &CommandWord::name);
  if (word == kWords.end()) {
    std::vector<std::string_view> names;
    std::ranges::transform(kWords, std::back_inserter(names), &CommandWord::name);
    fail("'{}' is no command; choose from {}, or give a 16-bit word such as 0x1804", text,
         fmt::join(names, ", "));
  }
  const size_t most = words(word->operands).size();
  const size_t least = most - std::ranges::count(word->operands, '[');
  const auto operands = Operands(parts).subspan(1);
  if (operands.size() < least || operands.size() > most) {
    fail("'{}' should be '{}'", text, trim(fmt::format("{} {}", word->name, word->operands)));
  }
  return word->make(operands);
}

}  // namespace host
