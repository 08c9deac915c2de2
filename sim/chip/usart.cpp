#include "sim/chip/usart.hpp"

#include <algorithm>

namespace sim {
namespace {

constexpr uint16_t kUcsr0a = 0xC0;
constexpr uint16_t kUcsr0b = 0xC1;
constexpr uint16_t kUbrr0l = 0xC4;
constexpr uint16_t kUbrr0h = 0xC5;
constexpr uint16_t kUdr0 = 0xC6;

constexpr uint8_t kRxc = 0x80;
constexpr uint8_t kTxc = 0x40;
constexpr uint8_t kUdre = 0x20;
constexpr uint8_t kFe = 0x10;
constexpr uint8_t kU2x = 0x02;
constexpr uint8_t kRxen = 0x10;
constexpr uint8_t kTxen = 0x08;
constexpr int kUsartReceive = 18;

constexpr size_t kReceivedBytes = 3;  ///< Two in the buffer, and one in the shift register.
constexpr double kBitsInAByte = 10;

/// The datasheet's "Asynchronous Operational Range". A receiver votes on the three samples in the
/// middle of each bit, and the votes on the stop bit must neither come too soon nor end too late.
bool can_receive(double sender_baud, double receiver_baud, int samples_in_a_bit) {
  constexpr double kDataBits = 8;
  const double samples = samples_in_a_bit;
  const double first_vote = samples / 2;
  const double middle_vote = first_vote + 1;
  const double slowest =
      (kDataBits + 1) * samples / (samples - 1 + kDataBits * samples + first_vote);
  const double fastest = (kDataBits + 2) * samples / ((kDataBits + 1) * samples + middle_vote);
  const double ratio = sender_baud / receiver_baud;
  return ratio >= slowest && ratio <= fastest;
}

/// The Uno's USB chip is an AVR at normal speed. We assume that other adapters are as good.
constexpr int kPcSamplesInABit = 16;

}  // namespace

void Usart::attach(Core& core) {
  received_.clear();
  double_speed_ = false;
  core.data()[kUcsr0b] = 0;
  for (const uint16_t address : {kUbrr0l, kUbrr0h}) {
    core.on_write(address, [&core, address](uint8_t value) { core.data()[address] = value; });
  }
  core.on_write(kUcsr0a, [this](uint8_t value) { double_speed_ = (value & kU2x) != 0; });
  core.on_write(kUcsr0b, [this, &core](uint8_t value) {
    core.data()[kUcsr0b] = value;
    if ((value & kRxen) == 0) received_.clear();
    core.set_flag(kUsartReceive, !received_.empty());
  });
  core.on_write(kUdr0, [this](uint8_t value) { write_data(value); });
  core.on_read(kUcsr0a, [this] { return status(); });
  core.on_read(kUdr0, [this, &core] { return read_data(core); });
}

double Usart::chip_baud() const {
  const uint8_t* data = chip_.core()->data();
  return chip_.part().hertz * (1 + chip_.options().clock_error) / samples_in_a_bit() /
         ((data[kUbrr0h] << 8 | data[kUbrr0l]) + 1);
}

uint8_t Usart::status() const {
  const Time unsent = sent_by_ - chip_.now();
  const bool room = unsent <= Time{} || to_seconds(unsent) <= kBitsInAByte / chip_baud();
  const uint8_t arrival = received_.empty() ? 0 : received_.front().misframed ? kRxc | kFe : kRxc;
  return arrival | (unsent <= Time{} ? kTxc : 0) | (room ? kUdre : 0) | (double_speed_ ? kU2x : 0);
}

uint8_t Usart::read_data(Core& core) {
  if (received_.empty()) return 0;
  const uint8_t value = received_.front().value;
  received_.pop_front();
  core.set_flag(kUsartReceive, !received_.empty());
  return value;
}

void Usart::write_data(uint8_t value) {
  if ((chip_.core()->data()[kUcsr0b] & kTxen) == 0 || (status() & kUdre) == 0) return;
  sent_by_ = std::max(sent_by_, chip_.now()) + from_seconds(kBitsInAByte / chip_baud());
  const bool heard = can_receive(chip_baud(), pc_baud, kPcSamplesInABit);
  going_.push_back({sent_by_, heard ? value : uint8_t{0}});
}

void Usart::send(const Bytes& bytes) {
  Time ends = coming_.empty() ? chip_.now() : coming_.back().ends;
  for (const uint8_t value : bytes)
    coming_.push_back({ends += from_seconds(kBitsInAByte / pc_baud), value});
}

Bytes Usart::take() {
  Bytes bytes;
  for (; !going_.empty() && going_.front().ends <= chip_.now(); going_.pop_front()) {
    bytes.push_back(going_.front().value);
  }
  return bytes;
}

std::optional<Time> Usart::next_arrival() const {
  return coming_.empty() ? std::nullopt : std::optional(coming_.front().ends);
}

void Usart::deliver() {
  for (; !coming_.empty() && coming_.front().ends <= chip_.now(); coming_.pop_front()) {
    Core* core = chip_.core();
    if (core == nullptr || (core->data()[kUcsr0b] & kRxen) == 0) continue;
    if (received_.size() == kReceivedBytes) {
      received_.pop_back();
      ++overruns;
    }
    const bool heard = can_receive(pc_baud, chip_baud(), samples_in_a_bit());
    received_.push_back(heard ? coming_.front() : Byte{{}, 0, true});
    core->set_flag(kUsartReceive, true);
  }
}

}  // namespace sim
