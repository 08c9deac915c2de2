// The names from common/ that nearly every file of the tool uses.
#pragma once

#include "common/descriptor.hpp"
#include "common/error.hpp"
#include "common/files.hpp"
#include "common/regex.hpp"
#include "common/text.hpp"

namespace host {

using common::Descriptor;
using common::Error;
using common::fail;
using common::lower_case;
using common::parse_number;
using common::Regex;
using common::replaced;
using common::split;
using common::trim;
using common::words;
using common::write_all;

}  // namespace host
