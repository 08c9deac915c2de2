// What a PC and a kit say to each other that the kit's receiver does not report.
#pragma once

#include <map>
#include <string>

#include "host/decode/hearing.hpp"

namespace host::decoding {

/// A line for each answer, each whole settings message and each knock before a packet, by the pulse
/// at which it belongs. Their pulses are marked as understood.
std::multimap<size_t, std::string> explain_conversation(Hearing& hearing);

}  // namespace host::decoding
