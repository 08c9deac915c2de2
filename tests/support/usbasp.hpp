#pragma once

#include <string>
#include <thread>

#include "io/descriptor.hpp"
#include "tests/support/isp_target.hpp"
#include "tests/support/usb_request.hpp"

namespace test {

/// A USBasp with an ATtiny85 on it, answering as the USBasp's firmware does. The real avrdude
/// reaches it through tests/fakes/libusb.cpp. Its members may be touched while no avrdude is
/// running.
class Usbasp : public IspTarget {
 public:
  Usbasp();

  /// A line for a shell, after which avrdude finds this and no other USB device.
  std::string plug_in() const;

  bool sets_its_clock = true;  ///< Its firmware is 1.3 or later.
  bool slow_clock_jumper = false;

  /// For each of `programs_run` but the last, how long the reset pin was high.
  std::vector<sim::Time> times_run;

 private:
  explicit Usbasp(std::array<int, 2> sockets);
  void serve(const std::stop_token& stop);

  /// Gives the number of bytes moved.
  int answer(UsbRequest& request);
  void connect();
  bool clock_suits_chip() const;
  uint8_t instruct(int first, int address, uint8_t last);
  void write_flash(const UsbRequest& request);

  io::Descriptor ours_;
  io::Descriptor theirs_;
  int clock_code_ = 0;
  sim::Time waited_{};
  sim::Time released_at_{};
  std::jthread thread_;
};

}  // namespace test
