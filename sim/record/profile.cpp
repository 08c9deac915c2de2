#include "sim/record/profile.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace sim {
namespace {

std::string short_name(std::string name, const Part& part) {
  for (size_t number = 0; number < part.vectors.size(); ++number) {
    if (name == fmt::format("__vector_{}", number)) return std::string(part.vectors[number].name);
  }
  constexpr std::string_view kAnonymous = "(anonymous namespace)::";
  if (const size_t at = name.find(kAnonymous); at != std::string::npos)
    name.erase(at, kAnonymous.size());
  return name.substr(0, name.find('('));
}

}  // namespace

std::string profile(const Image& image, const Chip& chip) {
  std::map<std::string, uint64_t> by_name;
  for (uint32_t address = 0; address < 2 * chip.usage.cycles_by_word.size(); address += 2) {
    const uint64_t cycles = chip.usage.cycles_by_word[address / 2];
    if (cycles == 0) continue;
    const auto function = std::ranges::find_if(image.functions, [&](const Image::Function& each) {
      return address - each.address < each.size;
    });
    by_name[function == image.functions.end() ? "vectors and start-up"
                                              : short_name(function->name, chip.part())] += cycles;
  }
  std::multimap<uint64_t, std::string, std::greater<>> by_cycles{
      {chip.usage.awake_cycles, "awake"}};
  for (const auto& [name, cycles] : by_name) by_cycles.emplace(cycles, name);

  const double all = to_seconds(chip.now()) * chip.part().hertz * (1 + chip.options().clock_error);
  std::string table = "\n      cycles  of the run\n";
  for (const auto& [cycles, name] : by_cycles) {
    table +=
        fmt::format("{:12} {:9.2f} %  {}\n", cycles, 100 * static_cast<double>(cycles) / all, name);
  }
  return table;
}

}  // namespace sim
