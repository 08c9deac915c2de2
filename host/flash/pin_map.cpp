#include "host/flash/pin_map.hpp"

#include <algorithm>

#include "host/io_names.hpp"
#include "host/paths/paths.hpp"
#include "sim/boards/wiring.hpp"

namespace host {
namespace {

/// As the scan has it: the LED's own slot in the top three bits, over the mask of its pin.
uint8_t table_entry(sim::Wiring::Led led, int data_pin) {
  const int pair = led.pin > data_pin ? led.pin - 1 : led.pin;
  const int slot = 2 * pair + (led.lights_when_high ? 0 : 1);
  return slot << 5 | 1 << led.pin;
}

/// `name` is of an image whose LEDs are in order, with {} for its data pin.
sim::Image patched(const std::string& name, const std::string& leds) {
  const sim::Wiring wiring = sim::Wiring::parse(leds);
  sim::Bytes table;
  for (const sim::Wiring::Led led : wiring.leds) table.push_back(table_entry(led, wiring.data_pin));
  sim::Bytes in_order = table;
  std::ranges::sort(in_order);

  const auto path = resource(fmt::format(fmt::runtime(name), wiring.data_pin));
  sim::Image image = sim::load_image(path);
  const auto end = image.flash.end();
  const auto find = [&](auto from) {
    return std::search(from, end, in_order.begin(), in_order.end());
  };
  const auto found = find(image.flash.begin());
  if (found == end || find(found + 1) != end) {
    fail("{} does not hold one table of LEDs; build or install Sweeper again", path.string());
  }
  std::ranges::copy(table, found);
  return image;
}

std::filesystem::path memory_file() { return user_folder(UserFolder::kConfig) / "pin-map"; }

}  // namespace

sim::Image kit_image(const PinMap& map, bool gauge) {
  return patched(
      fmt::format("pins/{}-pb{{}}-from-{}.hex", gauge ? "gauge" : "sweeper", map.first_led_index),
      map.leds);
}

sim::Image column_image(const PinMap& map) { return patched("pins/column-pb{}.hex", map.leds); }

PinMap remembered_pin_map() {
  const auto path = memory_file();
  std::error_code unreadable;
  if (!exists(path, unreadable)) return {};
  const std::string text = io::read_file(path, 1);
  const auto fields = words(text, " \t\r\n");
  try {
    if (fields.size() != 4 || fields[0] != "leds" || fields[2] != "first-led-index" ||
        (fields[3] != "0" && fields[3] != "1")) {
      fail("it should be the lines 'leds MAP' and 'first-led-index 0' or 1");
    }
    sim::Wiring::parse(fields[1]);
  } catch (const Error& error) {
    fail("{}: {}. Correct the file, or delete it", path.string(), error.what());
  }
  return {std::string(fields[1]), fields[3] == "1" ? 1 : 0};
}

void remember(const PinMap& map) {
  std::error_code ignored;  // Writing the file will say what is wrong.
  create_directories(memory_file().parent_path(), ignored);
  io::write_file(memory_file(),
                 fmt::format("leds {}\nfirst-led-index {}\n", map.leds, map.first_led_index));
}

}  // namespace host
