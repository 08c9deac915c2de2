#pragma once

#include <cerrno>
#include <cstring>
#include <string>

#include "host/io_names.hpp"

namespace host {

/// Throws an error about a port, with the usual cure for this errno.
[[noreturn]] inline void fail_on(const std::string& name, std::string_view action, int cause) {
  std::string_view cure;
  if (cause == ENOENT) cure = "; 'sweeper ports' lists the ports there are";
  if (cause == EACCES) cure = "; join the group that owns it (often dialout), and log in again";
  if (cause == EBUSY) cure = "; close the program that is using it";
  if (cause == EIO) cure = "; was it unplugged?";
  fail("cannot {} {}: {}{}", action, name, std::strerror(cause), cure);
}

}  // namespace host
