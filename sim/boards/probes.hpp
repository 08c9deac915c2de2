#pragma once

#include <functional>
#include <initializer_list>

#include "sim/time.hpp"

namespace sim {

/// Is given the levels of a board's named signals, in order, whenever any may have changed.
using Probes = std::function<void(Time, std::initializer_list<bool>)>;

}  // namespace sim
