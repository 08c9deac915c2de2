#include <algorithm>
#include <numeric>

#include "host/cli/cli.hpp"

namespace host::cli {
namespace {

/// Leaves out which options exclude or need others, since a mistake there is explained when made.
class PlainFormatter : public CLI::Formatter {
 public:
  std::string make_option_opts(const CLI::Option* option) const override {
    if (option->get_positional() || option->get_expected() == 0) return "";
    return " " + placeholder_of(*option) + (option->get_expected_max() > 1 ? "..." : "");
  }

  std::string make_option_desc(const CLI::Option* option) const override {
    return description_of(*option);
  }
};

size_t edit_distance(const std::string& a, const std::string& b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    size_t diagonal = row[0]++;
    for (size_t j = 1; j < row.size(); ++j) {
      const size_t changed = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = std::exchange(row[j], std::min({changed, row[j] + 1, row[j - 1] + 1}));
    }
  }
  return row.back();
}

}  // namespace

void use_plain_help(CLI::App& app) { app.formatter(std::make_shared<PlainFormatter>()); }

std::string placeholder_of(const CLI::Option& option) {
  std::string type = option.get_type_name();
  if (const size_t open = type.find('{'); open != std::string::npos) {  // One of a few words.
    std::ranges::replace(type, ',', '|');
    return type.substr(open + 1, type.find('}') - open - 1);
  }
  type = type.substr(0, type.find(':'));
  return type == "INT" || type == "UINT" || type == "FLOAT" ? "N" : type;
}

std::string description_of(const CLI::Option& option) {
  const std::string standard = option.get_default_str();
  return option.get_description() + (standard.empty() ? "" : " (default: " + standard + ")");
}

void put_under(CLI::App& app, const std::string& heading, const std::vector<std::string>& names) {
  for (const std::string& name : names) {
    if (CLI::Option* option = app.get_option_no_throw(name)) {
      option->group(heading);
    } else {
      app.get_subcommand(name)->group(heading);
    }
  }
}

std::optional<std::string> nearest_subcommand(const CLI::App& app, const std::string& word) {
  constexpr size_t kFarthest = 2;
  // In half edits, so that two letters swapped is the nearest slip of all.
  const auto distance = [&](const CLI::App* sub) {
    const std::string& name = sub->get_name();
    return 2 * edit_distance(word, name) -
           (std::ranges::is_permutation(word, name) && word != name ? 3 : 0);
  };
  const CLI::App* nearest = std::ranges::min(app.get_subcommands({}), {}, distance);
  if (distance(nearest) == 0 || distance(nearest) > 2 * kFarthest) return std::nullopt;
  return nearest->get_name();
}

}  // namespace host::cli
