#include "host/flash/readings.hpp"

#include "host/flash/advice.hpp"
#include "host/io_names.hpp"

namespace host {

std::filesystem::path Readings::file_for(std::string_view memory) const {
  return folder_.path / fmt::format("{}.hex", memory);
}

void Readings::ask_for(Words& operations, std::string_view memory) const {
  try {
    io::write_file(file_for(memory), sim::to_hex({}));  // avrdude may skip a blank flash's.
  } catch (const Error&) {
    throw Error(temporary_folder_advice());
  }
  add_operation(operations, memory, 'r', file_for(memory), 'i');
}

sim::Bytes Readings::take(std::string_view memory) const {
  const std::string text = io::read_file(file_for(memory), 1);
  try {
    return sim::from_hex(text);
  } catch (const Error&) {
    throw Error(temporary_folder_advice());
  }
}

}  // namespace host
