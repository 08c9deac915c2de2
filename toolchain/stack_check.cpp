// Prints the most stack that an image can use, and fails unless RAM has room for it.
//   stack_check IMAGE.elf [atmega328p]
#include <cstdio>

#include "io/files.hpp"
#include "toolchain/stack/bound.hpp"

int main(int argc, char** argv) {
  const std::filesystem::path path = argc >= 2 ? argv[1] : "";
  const bool mega = argc >= 3 && std::string_view(argv[2]) == sim::kAtmega328p.name;
  const sim::Part& part = mega ? sim::kAtmega328p : sim::kAttiny85;
  const std::string name = path.stem();
  try {
    const sim::Image image = sim::load_image(path, part.flash_bytes);
    const toolchain::stack::Bound bound = toolchain::stack::bound(image, part);
    const auto room = static_cast<int>(part.ram_bytes() - image.static_ram_bytes);
    std::printf("%s: stack at most %d of %d bytes: %s\n", name.c_str(), bound.bytes, room,
                bound.shares.c_str());
    if (bound.bytes > room) throw io::Error("the stack can reach static data");
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s: %s\n", name.c_str(), error.what());
    return 1;
  }
}
