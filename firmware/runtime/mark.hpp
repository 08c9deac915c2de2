#pragma once

#include "protocol/mark.hpp"

namespace firmware {

/// This image's own mark. It is in flash, so read it through hal/flash.hpp.
extern const protocol::Mark kMark;

}  // namespace firmware
