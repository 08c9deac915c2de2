#include "host/bus/session.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>

#include "host/io_names.hpp"
#include "host/terminal/panel_view.hpp"
#include "host/terminal/terminal.hpp"

namespace host::bus {

using namespace std::chrono_literals;

Session::Session(const BusOptions& options, Connection& connection)
    : options_(options), connection_(connection), master_(connection.link()) {}

Geometry Session::geometry() const {
  if (!options_.row && options_.target.simulated == 0)
    fail("a roll-call needs --row, the pixels in a row");
  const unsigned row = options_.row.value_or(options_.target.simulated);
  return {static_cast<uint8_t>(options_.address_bytes),
          static_cast<uint8_t>(options_.column_bits.value_or(std::bit_width(row - 1))),
          static_cast<uint16_t>(row)};
}

Master& Session::master() {
  if (connection_.circuit() != nullptr && !options_.columns && !std::exchange(called_, true))
    master_.roll_call(geometry());
  return master_;
}

void Session::roll_call() {
  called_ = true;
  const Geometry layout = geometry();
  const std::vector<uint32_t> addresses = master_.roll_call(layout);
  if (options_.json) {
    fmt::print(R"({{"addresses":[{}],"address_bytes":{},"column_bits":{},"row":{}}})"
               "\n",
               fmt::join(addresses, ","), layout.address_bytes, layout.column_bits,
               layout.row_length);
  } else {
    fmt::print("{} pixels: {:#x}\n", addresses.size(), fmt::join(addresses, " "));
  }
}

void Session::number_columns(int count) {
  sim::BusCircuit* circuit = connection_.circuit();
  if (circuit != nullptr && count > std::ssize(*circuit))
    fail("there are only {} simulated columns", circuit->size());
  for (int x = 0; x < count; ++x) {
    fmt::print(stderr, "Press the button of column {}, of 0 to {} from the left.\n", x, count - 1);
    if (circuit != nullptr) circuit->click(1, x);
    while (!master_.offer(x)) continue;
    master_.set({x, 0}, {0xFF, 0, 0});
  }
  connection_.link().wait(100ms);  // For the last to store its place.
  fmt::print(fmt::runtime(options_.json ? "{{\"numbered\":{}}}\n" : "{} columns numbered.\n"),
             count);
}

void Session::get(Point point) {
  const auto [red, green, blue] = master().get(point);
  const std::string colour = fmt::format("{:02X}{:02X}{:02X}", red, green, blue);
  fmt::print("{}\n", options_.json ? fmt::format(R"({{"x":{},"y":{},"colour":"{}"}})", point.x,
                                                 point.y, colour)
                                   : colour);
}

void run_operations(const BusOptions& options, const std::vector<Operation>& operations) {
  const auto has = [&](std::string_view name) {
    return std::ranges::count(operations, name, &Operation::name) != 0;
  };
  const bool simulated = options.target.simulated != 0;
  if (simulated && has("number") && !options.columns)
    fail("only columns are numbered by button; add --columns");
  if (!simulated && !has("roll-call") &&
      (options.row || options.column_bits || options.address_bytes != 4)) {
    fail("--row, --column-bits and --address-bytes go with roll-call");
  }
  Connection connection(options.target,
                        options.columns ? sim::NodeKind::kColumn : sim::NodeKind::kPixel,
                        !has("number"));
  Session session(options, connection);
  using enum PanelView::Output;
  PanelView view(options.json ? kNone : is_terminal(stdout) ? kLive : kPlain, "");
  PanelView recorder(kNone, options.target.gif);
  sim::Panel panel;
  for (const Operation& operation : operations) {
    operation.run(session);
    if (!simulated) continue;
    const int row =
        std::min(options.row.value_or(options.target.simulated), options.target.simulated);
    connection.link().wait(5ms);
    connection.circuit()->look(row);
    connection.link().wait(41ms);
    recorder.show(panel = connection.circuit()->look(row), 500ms);
  }
  recorder.finish();
  if (simulated) view.show(panel, {});
}

Colour parse_colour(std::string_view text) {
  const std::string_view digits = text.substr(text.starts_with('#')    ? 1
                                              : text.starts_with("0x") ? 2
                                                                       : 0);
  const auto value = parse_number(fmt::format("0x{:0<6}", digits));
  if (!value || *value < 0 || (digits.size() != 6 && digits.size() != 2)) {
    fail("'{}' is not a colour such as FF8000, or a column's states such as 3C", text);
  }
  return {static_cast<uint8_t>(*value >> 16), static_cast<uint8_t>(*value >> 8),
          static_cast<uint8_t>(*value)};
}

}  // namespace host::bus
