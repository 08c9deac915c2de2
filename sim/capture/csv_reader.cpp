// Saleae writes a row for each change, with its time in seconds. sigrok and PulseView write a row
// for each sample, with the rate and the channels' names in comments, and a time only if asked.
#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "sim/capture/readers.hpp"

namespace sim::capture {
namespace {

class CsvReader {
 public:
  void take(std::string_view line) {
    if (line.empty()) return;
    if (line[0] == ';' || line[0] == '#' || line.starts_with("META ")) return take_comment(line);
    if (!headed_ && line.find(';') != std::string_view::npos) separator_ = ';';
    const auto fields = io::split(line, separator_);
    if (!std::exchange(headed_, true) && take_heading(fields)) return;
    take_row(fields);
  }

  Recording recording;

 private:
  static std::string_view unquoted(std::string_view field) {
    field = io::trim(field);
    return field.size() > 1 && field[0] == '"' ? field.substr(1, field.size() - 2) : field;
  }

  void take_comment(std::string_view line) {
    const std::string_view value = line.substr(line.find(':') + 1);
    if (line.find("amplerate:") != std::string_view::npos) hertz_ = quantity(value);
    if (!line.starts_with("; Channels")) return;
    for (const std::string_view name : io::split(value, ',')) names_.emplace_back(io::trim(name));
  }

  /// The seconds in one unit of a column with this heading, if it is of times.
  std::optional<double> time_unit(const std::string& heading) const {
    for (const auto& [name, seconds] : {std::pair{"[s]", 1.0},
                                        {"(s)", 1.0},
                                        {"milli", 1e-3},
                                        {"ms", 1e-3},
                                        {"micro", 1e-6},
                                        {"us", 1e-6},
                                        {"nano", 1e-9},
                                        {"ns", 1e-9},
                                        {"pico", 1e-12}}) {
      const bool of_time = heading.starts_with("time") || heading.ends_with("seconds");
      if (of_time && heading.find(name) != std::string::npos) return seconds;
    }
    if (heading == "samples") return hertz_ == 0 ? 0 : 1 / hertz_;
    if (!heading.starts_with("time")) return std::nullopt;

    // sigrok chooses the largest of its units that is no longer than a sample.
    return hertz_ == 0 ? 1 : std::pow(1000, -std::ceil(std::log10(hertz_) / 3));
  }

  /// False if the first row is of levels already.
  bool take_heading(const std::vector<std::string_view>& fields) {
    const std::string first = io::lower_case(unquoted(fields[0]));
    const bool numbers = first.find_first_not_of("-+.,e0123456789") == std::string::npos;
    time_unit_ = !numbers ? time_unit(first) : hertz_ == 0 ? std::optional(1.0) : std::nullopt;
    for (size_t column = time_unit_ ? 1 : 0; column < fields.size(); ++column) {
      const size_t index = recording.channels.size();
      const bool named = !numbers && unquoted(fields[column]) != "logic";
      recording.channels.push_back({named                   ? std::string(unquoted(fields[column]))
                                    : index < names_.size() ? names_[index]
                                                            : std::to_string(index)});
    }
    return !numbers;
  }

  double seconds_of(std::string_view field) {
    const double by_count = hertz_ == 0 ? -1 : static_cast<double>(rows_++) / hertz_;
    if (time_unit_) {
      std::string number(unquoted(field));
      std::ranges::replace(number, ',', '.');
      const double given = quantity(number) * *time_unit_;
      if (given != 0 || hertz_ == 0) return given;  // Some versions of sigrok write only zeros.
    }
    if (hertz_ == 0)
      io::fail("it has neither a column of times nor a sample rate; export it with its header");
    return by_count;
  }

  void take_row(const std::vector<std::string_view>& fields) {
    const size_t first = time_unit_ ? 1 : 0;
    if (fields.size() != first + recording.channels.size()) {
      io::fail("the row has {} columns, and the first had {}", fields.size(),
               first + recording.channels.size());
    }
    recording.advance_to(seconds_of(fields[0]));
    for (size_t column = first; column < fields.size(); ++column) {
      const std::string_view level = unquoted(fields[column]);
      if (level != "0" && level != "1") {
        io::fail("'{}' is not a level, 0 or 1; export only digital channels, one to a column",
                 level.substr(0, 40));
      }
      recording.channels[column - first].set(recording.end, level == "1");
    }
  }

  char separator_ = ',';
  bool headed_ = false;
  double hertz_ = 0;
  std::vector<std::string> names_;
  std::optional<double> time_unit_;
  size_t rows_ = 0;
};

}  // namespace

Recording read_csv(std::string_view text) {
  CsvReader reader;
  for_each_line(text, [&](std::string_view line) { reader.take(line); });
  return std::move(reader.recording);
}

}  // namespace sim::capture
