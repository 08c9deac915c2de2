// Answers the PC. A request is answered only when what it asked for is stored for good.
#pragma once

namespace firmware {
namespace marquee {
namespace server {

void start();

/// Takes and sends what bytes it can.
void step();

/// Call every 10 ms.
void tick();

}  // namespace server
}  // namespace marquee
}  // namespace firmware
