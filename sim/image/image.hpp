#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace sim {

using Bytes = std::vector<uint8_t>;

constexpr size_t kFlashBytes = 8192;
constexpr size_t kEepromBytes = 512;

/// What a programmer puts in a chip's flash.
struct Image {
  struct Function {
    std::string name;
    uint32_t address;
    uint32_t size;
  };

  Bytes flash;

  // Only an ELF file tells these.
  size_t static_ram_bytes = 0;
  std::vector<Function> functions{};
};

/// Reads Intel HEX or ELF, whatever the file is called. A .hex gains what only an ELF file tells if
/// one of the same name and program lies beside it.
Image load_image(const std::filesystem::path& path, size_t flash_bytes = kFlashBytes);

/// Throws unless the text is whole, with its end-of-file record. It may hold no bytes.
Bytes from_hex(const std::string& text);

/// As Intel HEX, laid out as avr-objcopy does.
std::string to_hex(const Bytes& flash);

}  // namespace sim
