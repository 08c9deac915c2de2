#pragma once

#include <string_view>

#include "sim/image/image.hpp"

namespace host {

/// The text as columns 8 pixels high, bit 0 at the top, with a blank one after each letter.
sim::Bytes text_columns(std::string_view utf8);

}  // namespace host
