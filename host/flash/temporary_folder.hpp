#pragma once

#include <cstdlib>

#include "io/files.hpp"

namespace host {

struct TemporaryFolder {
  TemporaryFolder() {
    std::string name = std::filesystem::temp_directory_path() / "sweeper-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) {
      io::throw_system_error("create a temporary folder in",
                             std::filesystem::temp_directory_path());
    }
    path = name;
  }
  ~TemporaryFolder() {
    std::error_code ignored;
    remove_all(path, ignored);
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  std::filesystem::path path;
};

}  // namespace host
