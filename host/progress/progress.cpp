#include "host/progress/progress.hpp"

#include <array>
#include <atomic>
#include <cmath>
#include <future>
#include <regex>

#include "host/common.hpp"
#include "host/serial/sender.hpp"

namespace host {
namespace {

double to_number(std::string digits) {
  std::erase(digits, ',');
  return std::stod(digits);
}

std::optional<uint8_t> latest_in_line(std::string_view line) {
  // The regular expression is slow, and most lines of a log have none of these.
  if (line.find_first_of("%/") == std::string_view::npos &&
      line.find(" of ") == std::string_view::npos) {
    return std::nullopt;
  }
  static const std::regex kColour("\x1b\\[[0-9;]{0,20}m");
  static const std::regex kProgress(
      R"((?:^|[^\d.,])(\d{1,3})(?:[.,](\d{1,6}))? ?%|)"
      R"(\b(\d[\d,]{0,14}) of (\d[\d,]{0,14})|\[ {0,9}(\d{1,12}) ?/ {0,9}(\d{1,12}) ?\])");
  const std::string plain = std::regex_replace(std::string(line), kColour, "");

  std::optional<uint8_t> level;
  for (std::sregex_iterator match(plain.begin(), plain.end(), kProgress), end; match != end;
       ++match) {
    const std::smatch& part = *match;
    const size_t first = part[3].matched ? 3 : 5;
    const double done =
        to_number(part[1].matched ? part.str(1) + "." + part.str(2) : part.str(first));
    const double total = part[1].matched ? 100 : to_number(part.str(first + 1));
    if (total > 0 && done <= total) level = std::lround(255 * done / total);
  }
  return level;
}

}  // namespace

std::optional<uint8_t> latest_progress(std::string_view text) {
  const auto lines = words(text, "\r\n");
  for (auto line = lines.rbegin(); line != lines.rend(); ++line) {
    if (const auto level = latest_in_line(*line)) return level;
  }
  return std::nullopt;
}

void show_progress(const std::string& port) {
  CommandPort kit(port);

  // The kit is told from another thread, so a slow or failed port never holds up the pipe.
  constexpr int kEnded = 0x100;
  std::atomic<int> latest = 0;
  auto teller = std::async(std::launch::async, [&] {
    for (int told = -1; told < kEnded;) {
      latest.wait(told);
      told = latest;
      kit.send({protocol::CommandId::kLevel, 0, static_cast<uint8_t>(told)});
    }
  });
  const auto tell = [&](int news) {
    latest = news;
    latest.notify_one();
  };

  constexpr size_t kLongestReport = 100;
  std::array<uint8_t, 65536> block{};
  std::string text;
  int failure = 0;
  for (ssize_t count = 0; (count = read(STDIN_FILENO, block.data(), block.size())) != 0;) {
    if (count < 0 || !write_all(STDOUT_FILENO, std::span(block).first(count))) {
      failure = errno;
      break;
    }
    text.append(block.begin(), block.begin() + count);
    if (const auto level = latest_progress(text)) tell(*level);
    text.erase(0, text.find_last_of("\r\n") + 1);  // A report may be split between two reads.
    if (text.size() > kLongestReport) text.erase(0, text.size() - kLongestReport);
  }
  tell(latest | kEnded);
  teller.get();
  errno = failure;
  if (failure != 0) common::throw_system_error("pass on", "the input");
}

}  // namespace host
