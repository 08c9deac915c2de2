// `sweeper setup`: from a kit in a drawer to Sweeper running, asking on standard input.
#pragma once

#include "host/flash/flash.hpp"

namespace host {

void set_up(FlashOptions options);

}  // namespace host
