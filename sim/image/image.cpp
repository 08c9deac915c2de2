#include "sim/image/image.hpp"

#include <cxxabi.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gelf.h>

#include <algorithm>
#include <charconv>
#include <memory>
#include <numeric>
#include <span>
#include <sstream>

#include "io/files.hpp"

namespace sim {
namespace {

// The linker gives each memory its own range of addresses.
constexpr uint32_t kRamSpace = 0x800000;
constexpr uint32_t kEepromSpace = 0x810000;

void place(Bytes& flash, size_t address, std::span<const uint8_t> bytes) {
  flash.resize(std::max(flash.size(), address + bytes.size()), 0xFF);
  std::ranges::copy(bytes, flash.begin() + static_cast<ptrdiff_t>(address));
}

Bytes parse_hex_record(std::string_view line) {
  if (line[0] != ':' || line.size() % 2 == 0) throw io::Error("this is not Intel HEX or ELF");
  Bytes record(line.size() / 2);
  for (size_t i = 0; i < record.size(); ++i) {
    const char* digits = &line[1 + 2 * i];
    if (std::from_chars(digits, digits + 2, record[i], 16).ptr != digits + 2) {
      throw io::Error("the record has a character that is not a hex digit");
    }
  }
  if (record.size() < 5 || record.size() != record[0] + 5U)
    throw io::Error("the record is cut short");
  if (std::accumulate(record.begin(), record.end(), 0) % 256 != 0) {
    throw io::Error("the record's checksum is wrong");
  }
  return record;
}

Image parse_hex(const std::string& text) {
  enum RecordType { kData, kEnd, kSegment, kLinearBase = 4 };
  Image image;
  std::istringstream lines(text);
  int number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    line.erase(line.find_last_not_of(" \t\r") + 1);
    if (line.empty()) continue;
    try {
      const Bytes record = parse_hex_record(line);
      const auto data = std::span(record).subspan(4, record[0]);
      const uint8_t type = record[3];
      if (type == kEnd) return image;
      if (type == kData) place(image.flash, record[1] << 8 | record[2], data);
      if ((type == kSegment || type == kLinearBase) && std::ranges::count(data, 0) != record[0]) {
        throw io::Error("the address is beyond the chip's flash");
      }
    } catch (const io::Error& error) {
      throw io::Error(fmt::format("line {}: {}", number, error.what()));
    }
  }
  throw io::Error("the file ends before its end-of-file record");
}

std::string demangle(const char* symbol) {
  const std::unique_ptr<char, void (*)(void*)> name(
      abi::__cxa_demangle(symbol, nullptr, nullptr, nullptr), std::free);
  return name ? name.get() : symbol;
}

std::vector<Image::Function> read_functions(Elf* elf) {
  std::vector<Image::Function> functions;
  for (Elf_Scn* section = nullptr; (section = elf_nextscn(elf, section)) != nullptr;) {
    GElf_Shdr header{};
    if (gelf_getshdr(section, &header) == nullptr || header.sh_type != SHT_SYMTAB) continue;
    GElf_Sym symbol{};
    for (int i = 0; gelf_getsym(elf_getdata(section, nullptr), i, &symbol) != nullptr; ++i) {
      const char* name = elf_strptr(elf, header.sh_link, symbol.st_name);
      if (name == nullptr || symbol.st_size == 0 || symbol.st_value >= kRamSpace) continue;
      functions.push_back({demangle(name), static_cast<uint32_t>(symbol.st_value),
                           static_cast<uint32_t>(symbol.st_size)});
    }
  }
  return functions;
}

Image parse_elf(std::string bytes) {
  elf_version(EV_CURRENT);
  const std::unique_ptr<Elf, int (*)(Elf*)> elf(elf_memory(bytes.data(), bytes.size()), elf_end);
  GElf_Ehdr header{};
  if (gelf_getehdr(elf.get(), &header) == nullptr || header.e_machine != EM_AVR) {
    throw io::Error("this ELF file is not for an AVR");
  }
  Image image;
  for (int i = 0; i < header.e_phnum; ++i) {
    GElf_Phdr segment{};
    if (gelf_getphdr(elf.get(), i, &segment) == nullptr ||
        segment.p_offset + segment.p_filesz > bytes.size()) {
      throw io::Error("the ELF file is cut short");
    }
    if (segment.p_type != PT_LOAD || segment.p_vaddr >= kEepromSpace) continue;
    if (segment.p_vaddr >= kRamSpace) image.static_ram_bytes += segment.p_memsz;
    if (segment.p_paddr >= kRamSpace) continue;
    const auto* first = reinterpret_cast<const uint8_t*>(bytes.data()) + segment.p_offset;
    place(image.flash, segment.p_paddr, {first, segment.p_filesz});
  }
  image.functions = read_functions(elf.get());
  return image;
}

Image load_file(const std::filesystem::path& path, size_t flash_bytes) {
  const std::string bytes = io::read_file(path, 16);
  try {
    Image image = bytes.starts_with(ELFMAG) ? parse_elf(bytes) : parse_hex(bytes);
    if (image.flash.empty()) throw io::Error("it holds no program");
    if (image.flash.size() > flash_bytes) {
      throw io::Error(fmt::format("the program is {} bytes, and the chip holds {}",
                                  image.flash.size(), flash_bytes));
    }
    return image;
  } catch (const io::Error& error) {
    throw io::Error(fmt::format("{}: {}", path.string(), error.what()));
  }
}

}  // namespace

Bytes from_hex(const std::string& text) { return parse_hex(text).flash; }

std::string to_hex(const Bytes& flash) {
  constexpr size_t kPerRecord = 16;
  std::string text;
  for (size_t address = 0; address < flash.size(); address += kPerRecord) {
    const auto data =
        std::span(flash).subspan(address, std::min(kPerRecord, flash.size() - address));
    const size_t sum =
        std::accumulate(data.begin(), data.end(), data.size() + address + address / 256);
    text += fmt::format(":{:02X}{:04X}00{:02X}{:02X}\r\n", data.size(), address,
                        fmt::join(data, ""), -sum % 256);
  }
  return text + ":00000001FF\r\n";
}

Image load_image(const std::filesystem::path& path, size_t flash_bytes) {
  Image image = load_file(path, flash_bytes);
  if (path.extension() != ".hex") return image;
  try {
    Image twin = load_file(std::filesystem::path(path).replace_extension(".elf"), flash_bytes);
    return twin.flash == image.flash ? twin : image;
  } catch (const io::Error&) {
    return image;
  }
}

}  // namespace sim
