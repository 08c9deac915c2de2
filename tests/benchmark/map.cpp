#include "tests/benchmark/map.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace benchmark {

int Map::fastest_within(int error_percent) const {
  int fastest = 0;
  for (size_t rate = 1; rate < kBauds.size(); ++rate) {
    for (int error = -error_percent; error <= error_percent; ++error) {
      if (success[rate][error + kWidestErrorPercent] < 1) return fastest;
    }
    fastest = kBauds[rate];
  }
  return fastest;
}

std::pair<int, int> Map::range_at(int baud) const {
  const auto& row = success[std::ranges::find(kBauds, baud) - kBauds.begin()];
  std::pair widest{0, -1};
  for (int error = -kWidestErrorPercent, first = error; error <= kWidestErrorPercent; ++error) {
    if (row[error + kWidestErrorPercent] < 1) first = error + 1;
    if (error - first > widest.second - widest.first) widest = {first, error};
  }
  return widest;
}

std::string Map::errors_at(int baud) const {
  const auto [first, last] = range_at(baud);
  return last < first ? "none" : fmt::format("from {:+} to {:+} %", first, last);
}

std::string Map::best() const {
  constexpr int kLeastRangePercent = 5;  // Anything narrower is marginal.
  for (auto baud = kBauds.rbegin(); baud != kBauds.rend(); ++baud) {
    const auto [first, last] = range_at(*baud);
    if (last - first >= kLeastRangePercent)
      return fmt::format("{} baud, {}", *baud, errors_at(*baud));
  }
  return "none";
}

Map survey(std::string title, const std::function<double(int, double)>& success) {
  Map map{std::move(title), {}};
  for (const int baud : kBauds) {
    auto& row = map.success.emplace_back();
    for (int error = -kWidestErrorPercent; error <= kWidestErrorPercent; ++error) {
      row.push_back(success(baud, error / 100.0));
    }
  }
  return map;
}

std::string to_svg(const std::vector<Map>& maps) {
  constexpr int kWide = 12;
  constexpr int kHigh = 17;
  constexpr int kLabels = 62;
  constexpr int kTop = 36;
  constexpr int kPanel = kLabels + kWide * (2 * kWidestErrorPercent + 1) + 12;
  const int bottom = kTop + kHigh * static_cast<int>(kBauds.size());
  std::string svg = fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' width='{}' height='{}' font-family='sans-serif' "
      "font-size='12'>\n<rect width='100%' height='100%' fill='white'/>\n",
      kPanel * maps.size(), bottom + 66);
  const auto label = [&](int x, int y, std::string_view anchor, const std::string& text) {
    svg += fmt::format("<text x='{}' y='{}' text-anchor='{}'>{}</text>\n", x, y, anchor, text);
  };
  const auto cell = [&](int x, int y, double success) {
    const char* colour = success == 1 ? "#1b7f4b" : success > 0 ? "#f2b134" : "#e4e4e4";
    svg += fmt::format("<rect x='{}' y='{}' width='{}' height='{}' fill='{}'/>", x, y, kWide - 1,
                       kHigh - 1, colour);
  };

  int left = kLabels;
  for (const Map& map : maps) {
    const int middle = left + kWide * kWidestErrorPercent + kWide / 2;
    label(middle, 22, "middle", map.title);
    for (size_t rate = 0; rate < kBauds.size(); ++rate) {
      const int y = bottom - kHigh * static_cast<int>(rate + 1);
      label(left - 6, y + 12, "end", std::to_string(kBauds[rate]));
      int x = left;
      for (const double success : map.success[rate]) cell((x += kWide) - kWide, y, success);
    }
    for (int error = -10; error <= 10; error += 5) {
      label(middle + kWide * error, bottom + 14, "middle", fmt::format("{:+}", error));
    }
    label(middle, bottom + 32, "middle", "clock error, %");
    left += kPanel;
  }
  left = kLabels;
  for (const auto& [success, meaning] :
       {std::pair{1.0, "every payload"}, {0.5, "some"}, {0.0, "none"}}) {
    cell(left, bottom + 42, success);
    label(left + 16, bottom + 54, "start", meaning);
    left += 120;
  }
  return svg + "</svg>\n";
}

}  // namespace benchmark
