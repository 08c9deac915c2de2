#include "host/decode/conversation.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "host/kit/settings.hpp"
#include "protocol/settings/message.hpp"
#include "protocol/settings/question.hpp"

namespace host::decoding {
namespace {

/// Halfway between an answer's two lows, which are 142 and 426 us.
constexpr double kAnswersOneUs = 284;

bool is_knock(const Pulse& pulse) {
  return !pulse.understood && pulse.low_us > 270 && pulse.low_us < 360;
}

std::optional<uint8_t> take_answer(std::span<Pulse> pulses) {
  if (pulses.size() < protocol::kCommandBits) return std::nullopt;
  pulses = pulses.first(protocol::kCommandBits);
  uint16_t bits = 0;
  for (const Pulse& pulse : pulses) bits = bits << 1 | (pulse.low_us > kAnswersOneUs ? 1 : 0);
  const auto byte = static_cast<uint8_t>(bits >> 8);
  if (bits != protocol::question::answer_for(byte) ||
      std::ranges::any_of(pulses, &Pulse::understood))
    return std::nullopt;
  for (Pulse& pulse : pulses) pulse.understood = true;
  return byte;
}

std::string settings_line(const protocol::SettingsMessage& message) {
  using namespace protocol::choices;
  kit::Values values{};
  std::copy_n(message.values(), values.size(), values.begin());
  const auto given = [&](Choice choice) {
    return values[choice] != protocol::SettingsMessage::kKeep;
  };
  std::vector<std::string> parts;
  for (const kit::Setting& each : kit::settings()) {
    if (given(each.choice))
      parts.push_back(fmt::format("{} {}", each.name, each.word_for(values[each.choice])));
  }
  if (given(kLastSlice))
    parts.push_back(fmt::format("a pattern for {} boards", values[kLastSlice] + 1));
  if (given(kRange)) parts.emplace_back(kit::range_in(values) ? "a range" : "no range");
  return fmt::format("settings with a good CRC: {}", fmt::join(parts, ", "));
}

}  // namespace

std::multimap<size_t, std::string> explain_conversation(Hearing& hearing) {
  std::multimap<size_t, std::string> lines;
  protocol::SettingsMessage settings;
  for (const auto& [first, end, what] : hearing.found) {
    const auto* command = std::get_if<protocol::Command>(&what);
    if (command == nullptr) continue;
    for (size_t before = first; before-- > 0 && is_knock(hearing.pulses[before]);) {
      Pulse& pulse = hearing.pulses[before];
      pulse.understood = true;
      if (pulse.high_us > pulse.low_us)
        lines.emplace(before, "knock    that makes a chain's leader stop");
    }
    if (command->id() == protocol::CommandId::kSettings && settings.feed(*command)) {
      lines.emplace(end - 1, settings_line(settings));
    } else if (command->id() == protocol::CommandId::kQuestion) {
      const auto byte = take_answer(std::span(hearing.pulses).subspan(end));
      if (byte) lines.emplace(end, fmt::format("answer   {}", *byte));
    }
  }
  return lines;
}

}  // namespace host::decoding
