// What the remote's keys do.
#pragma once

#include "protocol/rc5/decoder.hpp"

namespace firmware {
namespace remote {

void obey(protocol::Rc5Frame frame);

}  // namespace remote
}  // namespace firmware
