// The user's terminal: what it can show, and whether they have asked us to stop.
#pragma once

#include <cstdio>
#include <string>

namespace host {

/// Whether a line written there can be redrawn.
bool is_terminal(std::FILE* stream);

/// Whether its keys are ours to read.
bool is_foreground_terminal(std::FILE* stream);

/// False if NO_COLOR is set.
bool colour_allowed();

int terminal_columns();

/// Such as [####......], for a share from 0 to 1.
std::string text_bar(double share);

/// From now on Ctrl-C and its kin set interrupted(), so that files can be finished.
void catch_interrupts();
bool interrupted();

}  // namespace host
