// The settings. Every change is made to a draft, which counts only once it is accepted.
#pragma once

#include "firmware/watch/line.hpp"

namespace firmware {
namespace watch {
namespace menu {

enum class State : uint8_t { kClosed, kChoosing, kEditing };

State state();

/// The next item, or the next value.
void advance();

/// Opens the menu, enters an item, goes to its next field, or accepts it.
void enter();

/// Closes it, and drops the draft.
void abandon();

/// The field being changed is left out unless `field_lit`.
void write(Line& line, bool field_lit);

/// Shows the draft's effect on the display. Only while that is paused. True while the columns
/// are rotated.
bool preview();

}  // namespace menu
}  // namespace watch
}  // namespace firmware
