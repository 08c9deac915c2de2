// A value change dump. Only signals of one bit are kept, and an unknown level counts as idle.
#include <map>
#include <utility>

#include "sim/capture/readers.hpp"

namespace sim::capture {
namespace {

class VcdReader {
 public:
  void take(std::string_view word) {
    if (word == "$end") return end_section();
    if (!section_.empty()) return section_.push_back(word);
    if (word.starts_with("$dump")) return;  // Changes follow, as anywhere else.
    if (word.starts_with('$')) return section_.push_back(word);

    if (vector_level_ != 0) return change(std::exchange(vector_level_, 0), word);
    if (word[0] == '#') {
      if (step_seconds_ == 0) io::fail("there is a time, but no $timescale");
      return recording.advance_to(quantity(word.substr(1)) * step_seconds_);
    }
    if (std::string_view("bBrR").find(word[0]) != std::string_view::npos) {
      vector_level_ = word.back();
    } else if (std::string_view("01xXzZ").find(word[0]) != std::string_view::npos) {
      change(word[0], word.substr(1));
    } else {
      io::fail("'{}' is not a time or a change of level", word.substr(0, 40));
    }
  }

  Recording recording;

 private:
  void end_section() {
    const auto words = std::exchange(section_, {});
    if (words.size() > 1 && words[0] == "$timescale") {
      step_seconds_ =
          quantity(std::string(words[1]) + std::string(words.size() > 2 ? words[2] : ""));
    } else if (words.size() > 4 && words[0] == "$var" && words[2] == "1") {
      channels_of_code_.emplace(words[3], recording.channels.size());
      std::string name(words[4]);
      for (size_t i = 5; i < words.size(); ++i) name += " " + std::string(words[i]);
      recording.channels.push_back({name});
    }
  }

  void change(char level, std::string_view code) {
    if (recording.end == Time::min()) recording.advance_to(0);
    for (auto [each, end] = channels_of_code_.equal_range(code); each != end; ++each) {
      recording.channels[each->second].set(recording.end, level != '0');
    }
  }

  std::vector<std::string_view> section_;  ///< From a keyword up to its $end.
  std::multimap<std::string_view, size_t> channels_of_code_;
  double step_seconds_ = 0;
  char vector_level_ = 0;  ///< A vector's value, until its code comes in the next word.
};

}  // namespace

Recording read_vcd(std::string_view text) {
  VcdReader reader;
  for_each_line(text, [&](std::string_view line) {
    if (line.starts_with("META ")) return;  // sigrok-cli mixes these in.
    for (const std::string_view word : io::words(line)) reader.take(word);
  });
  return std::move(reader.recording);
}

}  // namespace sim::capture
