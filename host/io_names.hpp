// The names from io/ that nearly every file of the tool uses.
#pragma once

#include "io/descriptor.hpp"
#include "io/error.hpp"
#include "io/files.hpp"
#include "io/regex.hpp"
#include "io/text.hpp"

namespace host {

using io::Descriptor;
using io::Error;
using io::fail;
using io::lower_case;
using io::parse_number;
using io::Regex;
using io::replaced;
using io::split;
using io::trim;
using io::words;
using io::write_all;

}  // namespace host
