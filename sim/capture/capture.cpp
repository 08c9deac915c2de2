#include "sim/capture/capture.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>

#include "io/files.hpp"
#include "sim/capture/readers.hpp"

namespace sim {
namespace capture {
namespace {

using io::fail;

Recording read_edge_list(std::string_view text) {
  Recording recording{.channels = {{"data"}}};
  for_each_line(text, [&](std::string_view line) {
    const auto fields = io::words(line.substr(0, line.find('#')));
    if (fields.empty()) return;
    int64_t ns = -1;
    if (fields.size() != 2 ||
        std::from_chars(fields[0].begin(), fields[0].end(), ns).ptr != fields[0].end() || ns < 0 ||
        (fields[1] != "0" && fields[1] != "1")) {
      fail("expected a time in nanoseconds and a level, such as '104000 0'");
    }
    recording.advance_to(to_seconds(Time(ns)));
    recording.channels[0].set(Time(ns), fields[1] == "1");
  });
  return recording;
}

Recording read_any(std::string_view text) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  if (text.starts_with("PK\3\4"))
    fail("1: this is the analyser's own file; export it as VCD or CSV");
  for (const std::string_view whole : io::words(text.substr(0, 10'000), "\r\n")) {
    const std::string_view line = io::trim(whole);
    if (line.starts_with('$')) return read_vcd(text);
    if (line.empty() || line.starts_with('#') || line.starts_with("META")) continue;
    const bool table =
        line.substr(0, line.find('#')).find_first_of(",;") != std::string_view::npos ||
        line == "logic";
    return table ? read_csv(text) : read_edge_list(text);
  }
  return read_edge_list(text);
}

const Channel& choose(const std::vector<Channel>& channels, const std::string& wanted) {
  const std::string name = io::lower_case(wanted.empty() ? "data" : wanted);
  std::string names;
  for (const Channel& channel : channels) {
    if (io::lower_case(channel.name) == name) return channel;
    names += (names.empty() ? "" : ", ") + channel.name;
  }
  if (!wanted.empty()) {
    for (const Channel& channel : channels) {  // An analyser's own numbers may have gaps.
      if (channel.name == "D" + wanted || channel.name == "Channel " + wanted) return channel;
    }
    const long index = io::parse_number(wanted).value_or(-1);
    if (index < 0 || index >= std::ssize(channels))
      fail(" it has no channel '{}'; it has: {}", wanted, names);
    return channels[index];
  }
  const auto changes = [](const Channel& channel) { return channel.levels.size() > 1; };
  const auto busy = std::ranges::count_if(channels, changes);
  if (busy > 1) fail(" several channels change; choose with --channel from: {}", names);
  if (channels.empty()) fail(" it has no digital channel");
  return busy == 0 ? channels[0] : *std::ranges::find_if(channels, changes);
}

}  // namespace

void Recording::advance_to(double seconds) {
  constexpr double kDay = 86'400;
  if (!(std::abs(seconds) <= kDay)) fail("the time is more than a day; it should count from 0");
  if (from_seconds(seconds) < end) fail("the time goes backwards");
  end = from_seconds(seconds);
}

double quantity(std::string_view text) {
  static const std::map<std::string_view, double> kUnits{
      {"", 1},       {"s", 1},  {"ms", 1e-3}, {"us", 1e-6}, {"ns", 1e-9}, {"ps", 1e-12},
      {"fs", 1e-15}, {"Hz", 1}, {"kHz", 1e3}, {"MHz", 1e6}, {"GHz", 1e9}};
  text = io::trim(text);
  double value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  const auto unit = kUnits.find(io::trim({end, text.end()}));
  if (error != std::errc() || unit == kUnits.end())
    fail("'{}' is not a time or a rate", text.substr(0, 40));
  return value * unit->second;
}

}  // namespace capture

Waveform load_edges(const std::filesystem::path& path, const std::string& channel) {
  constexpr size_t kLargestMb = 1000;
  const std::string text = io::read_file(path, kLargestMb);
  try {
    const capture::Recording recording = capture::read_any(text);
    const std::vector<Edge>& levels = capture::choose(recording.channels, channel).levels;

    // An analyser counts from its trigger, so what came before that is negative.
    const Time start = levels.empty() ? Time{} : std::min(Time{}, levels[0].at);
    Waveform waveform;
    bool high = true;
    for (const Edge& level : levels) {
      if (level.at > start) waveform.hold(high, level.at - start - waveform.length());
      high = level.high;
    }
    if (!levels.empty()) waveform.hold(high, recording.end - start - waveform.length());
    if (waveform.edges().empty()) io::fail(" it holds no edges");
    return waveform;
  } catch (const io::Error& error) {
    io::fail("{}:{}", path.string(), error.what());
  }
}

}  // namespace sim
