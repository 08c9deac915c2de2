#include "host/serial/line_settings.hpp"

#include <asm/termbits.h>
#include <sys/ioctl.h>

#include <map>

namespace host {

bool set_raw_line(int descriptor, int baud) {
  // stty can only show and restore a rate that has a name.
  static const std::map<int, tcflag_t> kNamed{
      {300, B300},   {600, B600},     {1200, B1200},   {2400, B2400},   {4800, B4800},
      {9600, B9600}, {19200, B19200}, {38400, B38400}, {57600, B57600}, {115200, B115200}};
  termios2 settings{};
  settings.c_cflag = CS8 | CLOCAL | CREAD | (kNamed.contains(baud) ? kNamed.at(baud) : BOTHER);
  settings.c_ispeed = settings.c_ospeed = baud;
  settings.c_cc[VMIN] = 1;
  return ioctl(descriptor, TCSETS2, &settings) == 0;
}

LineSettings line_settings(int descriptor) {
  termios2 settings{};
  ioctl(descriptor, TCGETS2, &settings);
  return {static_cast<int>(settings.c_ospeed), (settings.c_cflag & CSTOPB) != 0 ? 2 : 1};
}

}  // namespace host
