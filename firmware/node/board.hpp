// What differs between the two bus images: pixel.cpp and column.cpp each define these.
#pragma once

#include "protocol/bus/node.hpp"

namespace firmware {
namespace bus {

void start_board(protocol::bus::Node& node, bool after_click);
void count_millisecond(protocol::bus::Node& node);

/// Puts the node's state on the pins.
void show(const protocol::bus::Node& node);

}  // namespace bus
}  // namespace firmware
