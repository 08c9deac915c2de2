#include "host/marquee/zones.hpp"

#include <charconv>

#include "host/io_names.hpp"
#include "io/local_time.hpp"

namespace host::marquee {
namespace {

namespace fs = std::filesystem;

constexpr std::time_t kStartOf2000 = 946'684'800;
constexpr std::time_t kStartOf2100 = 4'102'444'800;

/// Reads a rule from left to right. After a mistake it goes on with zeroes, and is never whole.
class RuleReader {
 public:
  explicit RuleReader(std::string_view text) : text_(text) {}

  bool at_end() const { return text_.empty(); }
  bool whole() const { return good_ && at_end(); }

  bool take(char letter) {
    if (!text_.starts_with(letter)) return false;
    text_.remove_prefix(1);
    return true;
  }

  void expect(char letter) { good_ &= take(letter); }

  void skip_name() {
    const bool quoted = take('<');
    size_t length = 0;
    for (; !at_end() &&
           (quoted ? text_[0] != '>' : std::isalpha(static_cast<uint8_t>(text_[0])) != 0);
         ++length) {
      text_.remove_prefix(1);
    }
    good_ &= length >= 3 && (!quoted || take('>'));
  }

  int minutes(int most_hours) {
    const bool negative = take('-');
    if (!negative) take('+');
    int total = 60 * number(0, most_hours);
    if (take(':')) total += number(0, 59);
    if (take(':')) number(0, 0);
    return negative ? -total : total;
  }

  /// The rule gives its time by the clocks as they are before it, `ahead` of standard time.
  portable::Change change(int ahead) {
    portable::Change change{1, portable::kAnyWeekday, 0, 0};
    if (take('M')) {
      change.month = number(1, 12);
      expect('.');
      const int week = number(1, 5);
      expect('.');
      change.weekday = number(0, 6);
      change.days = week == 5 ? -7 : 7 * (week - 1);
      if (week == 5) ++change.month;
    } else if (take('J')) {  // It never counts 29 February.
      constexpr int kDaysBeforeMarch = 59;
      change.days = number(1, 365) - 1;
      if (change.days >= kDaysBeforeMarch)
        change = {3, portable::kAnyWeekday, static_cast<int16_t>(change.days - kDaysBeforeMarch),
                  0};
    } else {
      change.days = number(0, 365);
    }
    change.minute = (take('/') ? minutes(167) : 120) - ahead;
    return change;
  }

 private:
  int number(int least, int most) {
    int value = -1;
    text_.remove_prefix(std::from_chars(text_.begin(), text_.end(), value).ptr - text_.begin());
    good_ &= value >= least && value <= most;
    return good_ ? value : 0;
  }

  std::string_view text_;
  bool good_ = true;
};

fs::path zone_folder() {
  const char* folder = std::getenv("TZDIR");
  return folder != nullptr && *folder != '\0' ? folder : "/usr/share/zoneinfo";
}

/// A TZif file's last line is the rule for all times after those that it lists.
std::optional<std::string> rule_in(const fs::path& path) {
  if (std::error_code none; !is_regular_file(path, none)) return std::nullopt;
  const std::string bytes = io::read_file(path, 1);
  if (!bytes.starts_with("TZif") || !bytes.ends_with('\n')) return std::nullopt;
  return std::string(trim(std::string_view(bytes).substr(bytes.rfind('\n', bytes.size() - 2))));
}

std::string this_pcs_zone() {
  if (const char* name = std::getenv("TZ"))
    return *name == '\0' ? "UTC0" : name + (*name == ':' ? 1 : 0);
  std::error_code none;
  const std::string target = fs::canonical("/etc/localtime", none);
  if (none) return "UTC0";
  const std::string folder = zone_folder() / "";
  return target.starts_with(folder) ? target.substr(folder.size()) : target;
}

/// For a name that is right but for its case or its continent.
std::string suggestion_for(const std::string& name) {
  const std::string city = lower_case(replaced(fs::path(name).filename().string(), " ", "_"));
  std::error_code none;
  for (const auto& entry : fs::recursive_directory_iterator(zone_folder(), none)) {
    const std::string known = entry.path().lexically_relative(zone_folder());
    if (std::isupper(static_cast<uint8_t>(known[0])) != 0 && entry.is_regular_file() &&
        lower_case(entry.path().filename().string()) == city) {
      return fmt::format("Did you mean {}?", known);
    }
  }
  return "Give a name such as Europe/Sofia, or a rule such as EET-2EEST,M3.5.0/3,M10.5.0/4";
}

}  // namespace

std::optional<portable::Zone> parse_rule(std::string_view rule) {
  RuleReader reader(rule);
  portable::Zone zone{};
  reader.skip_name();
  zone.minutes_east = -reader.minutes(24);
  if (!reader.at_end()) {
    reader.skip_name();
    zone.summer.shift_minutes = 60;
    if (!reader.take(',')) {
      zone.summer.shift_minutes = -reader.minutes(24) - zone.minutes_east;
      reader.expect(',');
    }
    zone.summer.start = reader.change(0);
    reader.expect(',');
    zone.summer.end = reader.change(zone.summer.shift_minutes);
  }
  return reader.whole() && is_valid(zone) ? std::optional(zone) : std::nullopt;
}

NamedZone find_zone(std::string name) {
  if (Regex("(utc|gmt)[-+]0*[1-9].*").matches(lower_case(name))) {
    fail(
        "as a POSIX rule, {} is on the other side of Greenwich from where it seems, and has no "
        "summer "
        "time. Give a name such as Europe/Sofia, or for two hours ahead of UTC all year, '<+02>-2'",
        name);
  }
  if (name.empty()) name = this_pcs_zone();
  const std::string rule = rule_in(zone_folder() / name).value_or(name);
  if (const auto zone = parse_rule(rule)) return {name, rule, *zone};
  fail("there is no time zone '{}'. {}", name, suggestion_for(name));
}

std::optional<std::time_t> first_departure(const NamedZone& zone, std::time_t now) {
  const char* before = std::getenv("TZ");
  const std::optional<std::string> saved = before != nullptr ? std::optional(before) : std::nullopt;
  setenv("TZ", zone.name.c_str(), 1);
  std::optional<std::time_t> departure;
  for (std::time_t time = now; !departure && time < std::min(now + 366 * 86'400, kStartOf2100);
       time += 86'400) {
    const portable::Seconds utc = seconds_since_2000(time);
    if (local_from_utc(zone.zone, utc) != portable::moved(utc, io::local_time(time).tm_gmtoff))
      departure = time;
  }
  saved ? setenv("TZ", saved->c_str(), 1) : unsetenv("TZ");
  return departure;
}

portable::Seconds seconds_since_2000(std::time_t time) {
  if (time < kStartOf2000 || time >= kStartOf2100)
    fail("the time is not from 2000 to 2099; is this PC's clock set?");
  return time - kStartOf2000;
}

}  // namespace host::marquee
