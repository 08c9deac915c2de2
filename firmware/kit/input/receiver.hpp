// Feeds the data line's pulses to the decoders, and passes on what they find.
#pragma once

namespace firmware {
namespace receiver {

/// Decodes every queued pulse. True if there is more to do without waiting for another.
bool poll();

}  // namespace receiver
}  // namespace firmware
