// A pseudo-terminal's settings, at any rate. Apart, because the header for that clashes with
// <termios.h>.
#pragma once

namespace host {

struct LineSettings {
  int baud;
  int stop_bits;
};

/// 8n1, with no translation and no echo.
bool set_raw_line(int descriptor, int baud);

LineSettings line_settings(int descriptor);

}  // namespace host
