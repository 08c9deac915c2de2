#include "host/kit/report.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "host/io_names.hpp"
#include "host/kit/storing.hpp"
#include "protocol/settings/question.hpp"

namespace host::kit {
namespace {

using namespace protocol::choices;

std::vector<int> answering(Client& client, std::optional<int> board) {
  if (!client.has_rx()) {
    fail(
        "the adapter does not hear the line, so the kit cannot answer; join its RX to the data "
        "line");
  }
  if (board && client.try_to_ask(*board, protocol::question::kMarkAt)) return {*board};
  std::vector<int> boards = board ? std::vector<int>{} : client.find_boards();
  if (!boards.empty()) return boards;
  fail("no board answers{}. {}", board ? fmt::format(" at position {}", *board) : "", kWhyNoAnswer);
}

std::string_view image_of(const Status& status) {
  using enum protocol::ImageKind;
  return status.image == kKit ? "sweeper" : status.image == kGauge ? "gauge" : "unknown";
}

std::string release_of(const Status& status) {
  const auto [major, minor, patch] = status.release;
  return fmt::format("{}.{}.{}", major, minor, patch);
}

int boards_spanned(const Status& status) { return status.values[kLastSlice] + 1; }

int frames_of(const Status& status) {
  return (status.pattern_bytes + boards_spanned(status) - 1) / boards_spanned(status);
}

std::string board_as_text(const Status& status) {
  std::string text = fmt::format("{}.hex, release {}\n", image_of(status), release_of(status));
  const auto add = [&](std::string_view name, const std::string& value) {
    text += fmt::format("  {:12}{}\n", name, value);
  };
  for (const Setting& each : settings()) add(each.name, each.word_for(status.values[each.choice]));
  if (const auto range = range_in(status.values)) {
    add("range", fmt::format("{:.2f} to {:.2f} V on the pin{}", (*range)[0], (*range)[1],
                             image_of(status) == "gauge" ? "" : ", which only gauge.hex uses"));
  }
  const int frames = frames_of(status);
  add("pattern",
      frames == 0 ? "none"
                  : fmt::format("{} frame{} of {} LEDs, {} ms each", frames, frames == 1 ? "" : "s",
                                8 * boards_spanned(status), status.delay_ms));
  if (status.unsaved) text += "  A change to these settings has yet to be stored.\n";
  return text;
}

std::string board_as_json(const Status& status) {
  std::string json =
      fmt::format(R"("image":"{}","release":"{}")", image_of(status), release_of(status));
  for (const Setting& each : settings()) {
    const std::string word = each.word_for(status.values[each.choice]);
    if (each.choice == kPosition) continue;
    json +=
        fmt::format(R"(,"{0}":{2}{1}{2})", each.name, word, std::isdigit(word[0]) != 0 ? "" : "\"");
  }
  const auto range = range_in(status.values);
  json += R"(,"range":)" +
          (range ? fmt::format(R"({{"empty":{:.3f},"full":{:.3f}}})", (*range)[0], (*range)[1])
                 : "null");
  json += R"(,"pattern":)" +
          (status.pattern_bytes == 0
               ? "null"
               : fmt::format(R"({{"frames":{},"leds":{},"delay_ms":{}}})", frames_of(status),
                             8 * boards_spanned(status), status.delay_ms));
  return json + fmt::format(R"(,"stored":{})", !status.unsaved);
}

}  // namespace

Statuses ask_for_statuses(Client& client, std::optional<int> board) {
  Statuses statuses;
  for (const int each : answering(client, board)) statuses[each] = client.status(each);
  const int last = statuses.begin()->second->values[kLastBoard];
  for (int each = 0; !board && last != 0 && each <= last; ++each) statuses.try_emplace(each);
  return statuses;
}

int board_to_read(Client& client, std::optional<int> board) { return answering(client, board)[0]; }

std::string as_text(const Statuses& statuses) {
  std::string text;
  for (const auto& [board, status] : statuses) {
    text += fmt::format("Board {}: {}", board, status ? board_as_text(*status) : "no answer\n");
  }
  const bool all_answer =
      std::ranges::all_of(statuses, [](const auto& each) { return each.second.has_value(); });
  return all_answer ? text : fmt::format("{}{}.\n", text, kHowToNumber);
}

std::string as_json(const Statuses& statuses) {
  std::vector<std::string> boards;
  for (const auto& [board, status] : statuses) {
    boards.push_back(fmt::format(R"({{"position":{},"answers":{}{}}})", board, status.has_value(),
                                 status ? "," + board_as_json(*status) : ""));
  }
  return fmt::format("{{\"boards\":[{}]}}\n", fmt::join(boards, ","));
}

}  // namespace host::kit
