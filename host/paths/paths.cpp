#include "host/paths/paths.hpp"

#include <cstdlib>

#include "host/io_names.hpp"

namespace host {

std::filesystem::path resource(const std::filesystem::path& name) {
  const auto root = std::filesystem::canonical("/proc/self/exe").parent_path().parent_path();
  for (const auto& path : {root / "share/sweeper" / name, root / name}) {
    if (std::filesystem::exists(path)) return path;
  }
  fail("cannot find {} under {}; build or install Sweeper again", name.string(), root.string());
}

std::filesystem::path user_folder(UserFolder which) {
  const bool data = which == UserFolder::kData;
  const char* chosen = std::getenv(data ? "XDG_DATA_HOME" : "XDG_CONFIG_HOME");
  if (chosen != nullptr && *chosen != 0) return std::filesystem::absolute(chosen) / "sweeper";
  const char* home = std::getenv("HOME");
  if (home == nullptr) return std::filesystem::current_path() / "sweeper";
  return std::filesystem::path(home) / (data ? ".local/share" : ".config") / "sweeper";
}

}  // namespace host
