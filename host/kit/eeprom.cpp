#include "host/kit/eeprom.hpp"

#include "host/io_names.hpp"
#include "host/kit/storing.hpp"
#include "host/paths/paths.hpp"

namespace host::kit {
namespace {

using namespace std::chrono_literals;
using namespace protocol::choices;

/// It runs gauge.hex, which takes every setting and never leads.
struct Bench {
  explicit Bench(const Bytes& eeprom) {
    chip.eeprom.bytes = eeprom;
    circuit.run_for(300ms);
    was_a_meter = chip.adc_on();
    if (!was_a_meter) return;
    circuit.click(2);  // A meter does not listen.
    circuit.run_until(circuit.script_end() + 2500ms);
  }

  sim::Circuit circuit{sim::load_image(resource("gauge.hex")),
                       {{.wiring = sim::Wiring::parse(SWEEPER_LEDS)}}};
  sim::Chip& chip = circuit.board().chip;
  SimulatedLine line{circuit};
  Client client{line};
  bool was_a_meter = false;
};

Bytes read_eeprom(const std::filesystem::path& path) {
  const std::string held = io::read_file(is_directory(path) ? path / "eeprom.bin" : path, 1);
  if (held.size() == sim::kEepromBytes) return {held.begin(), held.end()};
  Bytes bytes = held.starts_with(':') ? sim::from_hex(held) : Bytes(sim::kEepromBytes + 1);
  if (bytes.size() > sim::kEepromBytes) {
    fail("it is not a kit's EEPROM, which is {} bytes, raw or as Intel HEX", sim::kEepromBytes);
  }
  bytes.resize(sim::kEepromBytes, 0xFF);
  return bytes;
}

}  // namespace

Bytes eeprom_with(const Bytes& eeprom, const std::optional<Pattern>& pattern,
                  const Changes& changes) {
  Bench bench(eeprom);
  Changes rest = changes;
  if (pattern) {
    store_pattern(bench.client, *pattern, {}, {.baud = 19200, .draws_progress = false});
  } else if (bench.was_a_meter && !changes.get(kMode)) {
    rest.set(kMode, kMeterMode);
  }
  if (!rest.empty()) store_settings(bench.client, rest);
  bench.circuit.run_for(300ms);
  return bench.chip.eeprom.bytes;
}

Pattern pattern_in(const std::filesystem::path& path) {
  try {
    Bench bench(read_eeprom(path));
    return stored_pattern(bench.client, bench.client.find_boards().at(0));
  } catch (const Error& error) {
    fail("{}: {}", path.string(), error.what());
  }
}

}  // namespace host::kit
