// Memories on their way from avrdude to the tool.
#pragma once

#include "host/flash/avrdude.hpp"
#include "host/flash/temporary_folder.hpp"
#include "sim/image/image.hpp"

namespace host {

/// avrdude reports success when a file stops short, and it leaves blank flash off the end of one.
/// So a short raw file looks just like a short program. These files are Intel HEX, whose last
/// record shows that they are whole.
class Readings {
 public:
  /// Adds the operation that reads this memory. Throws if the folder cannot take a file.
  void ask_for(Words& operations, std::string_view memory) const;

  /// What avrdude read. Throws, with the cure, unless the file is whole.
  sim::Bytes take(std::string_view memory) const;

 private:
  std::filesystem::path file_for(std::string_view memory) const;

  TemporaryFolder folder_;
};

}  // namespace host
