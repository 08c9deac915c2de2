#include "tests/support/usbasp.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/socket.h>

#include "io/files.hpp"
#include "tests/support/scratch.hpp"

namespace test {
namespace {

enum UsbaspRequest {
  kConnect = 1,
  kDisconnect = 2,
  kTransmit = 3,
  kReadFlash = 4,
  kEnableProgramming = 5,
  kWriteFlash = 6,
  kReadEeprom = 7,
  kWriteEeprom = 8,
  kSetClock = 10,
};

/// The programs that a test runs inherit them.
std::array<int, 2> socket_pair() {
  std::array<int, 2> sockets{};
  if (socketpair(AF_UNIX, SOCK_SEQPACKET, 0, sockets.data()) != 0) {
    io::throw_system_error("create", "a socket");
  }
  return sockets;
}

sim::Time real_time() { return std::chrono::steady_clock::now().time_since_epoch(); }

}  // namespace

Usbasp::Usbasp() : Usbasp(socket_pair()) {}

Usbasp::Usbasp(std::array<int, 2> sockets)
    : ours_(sockets[0]),
      theirs_(sockets[1]),
      thread_([this](const std::stop_token& stop) { serve(stop); }) {}

std::string Usbasp::plug_in() const {
  return fmt::format("export LD_PRELOAD='{}' FAKE_USBASP={}\n",
                     (kBuildDir / "tests/libfake_libusb.so").string(), theirs_.get());
}

void Usbasp::serve(const std::stop_token& stop) {
  while (!stop.stop_requested()) {
    pollfd wanted{ours_.get(), POLLIN, 0};
    UsbRequest request;
    if (poll(&wanted, 1, 20) <= 0 || ::read(wanted.fd, &request, sizeof request) <= 0) continue;
    request.size = answer(request);
    send(wanted.fd, &request, sizeof request, 0);
  }
}

int Usbasp::answer(UsbRequest& request) {
  // A USB frame and one instruction. avrdude leaves a fuse no more time than a few of these.
  waited_ += std::chrono::microseconds(1340);
  auto& data = request.data;
  switch (request.number) {
    case kSetClock:
      if (!sets_its_clock) return 0;
      clock_code_ = request.value;
      return 1;
    case kConnect:
      connect();
      return 0;
    case kDisconnect:
      set_reset(true);
      released_at_ = real_time();
      return 0;
    case kEnableProgramming:
      if (clock_suits_chip()) instruct(0xAC, 0x5300, 0);
      data[0] = clock_suits_chip() ? 0 : 1;
      return 1;
    case kTransmit:
      for (int i = 0; i < 4; ++i) {
        const int word = i < 2 ? request.value : request.index;
        data[i] = transfer(word >> i % 2 * 8, real_time() + waited_);
      }
      return 4;
    case kReadFlash:
      for (int i = 0, at = request.value; i < request.size; ++i, ++at) {
        data[i] = instruct(0x20 | at % 2 << 3, at / 2, 0);
      }
      return request.size;
    case kReadEeprom:
      for (int i = 0; i < request.size; ++i) data[i] = instruct(0xA0, request.value + i, 0);
      return request.size;
    case kWriteFlash:
      write_flash(request);
      return request.size;
    case kWriteEeprom:
      for (int i = 0; i < request.size; ++i) {
        instruct(0xC0, request.value + i, data[i]);
        waited_ += std::chrono::microseconds(9600);
      }
      return request.size;
    default:
      return 0;
  }
}

void Usbasp::connect() {
  if (times_run.size() < programs_run.size()) times_run.push_back(real_time() - released_at_);
  set_reset(false);
}

/// SCK must be under a quarter of the chip's clock. At 1 MHz, the default of 375 kHz is not.
bool Usbasp::clock_suits_chip() const {
  constexpr int kCodeFor187Khz = 9;
  const bool chip_at_1_mhz = (chip.fuses[0] & 0x80) == 0;
  return !chip_at_1_mhz || slow_clock_jumper || (clock_code_ != 0 && clock_code_ <= kCodeFor187Khz);
}

uint8_t Usbasp::instruct(int first, int address, uint8_t last) {
  const sim::Time now = real_time() + waited_;
  for (const int byte : {first, address >> 8, address & 0xFF}) transfer(byte, now);
  return transfer(last, now);
}

void Usbasp::write_flash(const UsbRequest& request) {
  const int page_bytes = request.index & 0xFF;
  for (int i = 0, at = request.value; i < request.size; ++i, ++at) {
    instruct(0x40 | at % 2 << 3, at / 2, request.data[i]);
    if ((at + 1) % page_bytes != 0) continue;
    instruct(0x4C, at / 2, 0);
    waited_ += std::chrono::microseconds(4800);
  }
}

}  // namespace test
