// How a modelled part says that it has been driven outside its datasheet.
#pragma once

#include "io/error.hpp"
#include "sim/time.hpp"

namespace sim {

/// Earlier than anything in a simulation, so that any time since is long enough.
constexpr Time kLongAgo = std::chrono::hours(-1);

inline void require_at_least(Time least, Time since, Time now, std::string_view part,
                             std::string_view what) {
  if (now - since >= least) return;
  io::fail("at {:.6f} s the {}'s {} was {} ns, and it needs {}", to_seconds(now), part, what,
           (now - since).count(), least.count());
}

}  // namespace sim
