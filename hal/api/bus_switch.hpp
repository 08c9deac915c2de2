// The switch that joins a pixel to the ones after it.
#pragma once

namespace hal {
namespace bus_switch {

void set_open(bool open);

}  // namespace bus_switch
}  // namespace hal
