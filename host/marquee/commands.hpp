// `sweeper marquee`. Each checks all that it can before it opens the port.
#pragma once

#include <string>

namespace host::marquee {

void store(const std::string& port, const std::string& file, int first);
void erase(const std::string& port, int number);
void list(const std::string& port);
void show(const std::string& port, int number);

/// An empty zone is this PC's.
void set_time(const std::string& port, const std::string& zone);

}  // namespace host::marquee
