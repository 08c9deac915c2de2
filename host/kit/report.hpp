// `sweeper status`.
#pragma once

#include <map>

#include "host/kit/client.hpp"

namespace host::kit {

/// By position. A board of the chain that does not answer has nothing.
using Statuses = std::map<int, std::optional<Status>>;

/// Of one board, or of the whole chain. Throws, with the likely cause, if none answers.
Statuses ask_for_statuses(Client& client, std::optional<int> board);

/// That board, or else the first to answer. Throws in the same way.
int board_to_read(Client& client, std::optional<int> board);

std::string as_text(const Statuses& statuses);
std::string as_json(const Statuses& statuses);

}  // namespace host::kit
