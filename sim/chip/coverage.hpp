#pragma once

#include <memory>

#include "sim/image/image.hpp"

namespace sim {

/// Notes which instructions of an image are run, if SWEEPER_COVERAGE names a folder.
///
/// Each image has a file there, which any number of chips and processes add to at once. It holds a
/// byte for each byte of the image, 1 where an instruction has begun, and then the image itself.
class Coverage {
 public:
  Coverage() = default;
  explicit Coverage(const Bytes& flash);

  bool wanted() const { return marks_ != nullptr; }

  void note(uint32_t address) {
    if (address < size_) marks_.get()[address] = 1;
  }

 private:
  size_t size_ = 0;
  std::shared_ptr<uint8_t> marks_;
};

}  // namespace sim
