// Private to hal/.
#pragma once

namespace hal {

/// Set by each timer interrupt, and cleared as the main loop begins a round. While it is set, what
/// the loop has looked at may be out of date, so it must look again before it sleeps.
extern volatile bool interrupted;

}  // namespace hal
