#include "sim/boards/marquee.hpp"

#include <algorithm>

#include "sim/parts/ds1337.hpp"
#include "sim/parts/pcf8583.hpp"

namespace sim {
namespace {
namespace nano {

constexpr Pins kLe = pin('B', 0);
constexpr Pins kCs = pin('B', 1);
constexpr Pins kOe = pin('B', 2);
constexpr Pins kDin = pin('B', 3);
constexpr Pins kDout = pin('B', 4);
constexpr Pins kSck = pin('B', 5);
constexpr Pins kMemorySda = pin('C', 2);
constexpr Pins kMemoryScl = pin('C', 3);
constexpr Pins kSda = pin('C', 4);
constexpr Pins kScl = pin('C', 5);
constexpr Pins kInfrared = pin('D', 2);
constexpr Pins kUpButton = pin('D', 3);
constexpr Pins kSdi = pin('D', 6);
constexpr Pins kClk = pin('D', 7);

constexpr Pins kDisplay = kLe | kOe | kSdi | kClk;
constexpr Pins kBuses = kMemorySda | kMemoryScl | kSda | kScl;

ChipOptions chip_options(const Bytes& bootloader, double clock_error = 0) {
  const auto start = std::ranges::find_if(bootloader, [](uint8_t byte) { return byte != 0xFF; });
  return {.clock_error = clock_error,
          .supply_mv = 5000,
          .brown_out_mv = 2700,
          .part = &kAtmega328p,
          .boot_address = static_cast<uint32_t>(start - bootloader.begin())};
}

Image with_bootloader(Image image, Bytes bootloader) {
  if (bootloader.empty()) return image;
  if (image.flash.size() > chip_options(bootloader).boot_address) {
    io::fail("the program reaches into the bootloader");
  }
  std::ranges::copy(image.flash, bootloader.begin());
  image.flash = std::move(bootloader);
  return image;
}

}  // namespace nano
}  // namespace

Marquee::Marquee(const Image& image, const MarqueeOptions& options)
    : chip(nano::with_bootloader(image, options.bootloader),
           nano::chip_options(options.bootloader, options.clock_error)) {
  if (options.ds3231) {
    rtc = std::make_unique<Ds1337>(Ds1337::Model::kDs3231);
  } else {
    rtc = std::make_unique<Pcf8583>();
  }
  chip.on_boot = [this](Core& core) {
    compare_output_.attach(core);
    serial.attach(core);
  };
  chip.on_drive_change = [this] { take_drive(); };
  chip.millivolts_at = [this](int) {
    constexpr std::chrono::microseconds kSensorLag(70);
    const double volts =
        light_volts(now()) + own_light_volts * display.afterglow(now(), kSensorLag);
    return static_cast<int>(1000 * std::clamp(volts, 0.0, 4.9));
  };
  set_temperatures(21, 8);
}

void Marquee::run_until(Time until) {
  give_inputs();  // For a fault that has been put in or taken out.
  while (now() < until) {
    chip.run_until(std::min({until, serial.next_arrival().value_or(until),
                             infrared_.empty() ? until : infrared_.front().at}));
    serial.deliver();
    for (; !infrared_.empty() && infrared_.front().at <= now(); infrared_.pop_front()) {
      infrared_high_ = infrared_.front().high;
      give_inputs();
    }
  }
  display.run_until(now());
}

void Marquee::hold(unsigned buttons) {
  buttons_ = buttons;
  give_inputs();
}

void Marquee::receive(const Waveform& waveform) {
  const Time start = std::max(infrared_ends_, now());
  for (const Edge& edge : waveform.edges()) infrared_.push_back({start + edge.at, edge.high});
  infrared_ends_ = start + waveform.length();
}

// Each LM35 stands on two diodes, so that it can go below its own ground.
void Marquee::set_temperatures(double inside, double outside) {
  constexpr double kGround = 1.2;
  converter.volts = {kGround + inside / 100, kGround, kGround + outside / 100, kGround};
}

void Marquee::power_off() {
  memory.lose_power(now());
  chip.power_off(0x5A);
  display.lose_power();
}

void Marquee::take_drive() {
  using namespace nano;
  const Drive drive = chip.drive();
  const Pins changed =
      (drive.high ^ drive_.high) | (drive.low ^ drive_.low) | (drive.pulled_up ^ drive_.pulled_up);
  drive_ = drive;
  const auto high = [&](Pins pin) { return (drive.high & pin) != 0; };
  const auto low = [&](Pins pin) { return (drive.low & pin) != 0; };
  if (chip.core() == nullptr) display.release(now());
  if ((changed & kDisplay) != 0)
    display.drive(now(), {high(kSdi), high(kClk), high(kLe), !low(kOe)});
  if ((changed & ~kDisplay) == 0) return probe();

  if (high(kBuses)) io::fail("an I2C line is driven high");
  converter.drive(now(), low(kCs), high(kSck), high(kDin));
  drive_bus(*rtc, kScl, kSda, drive.low);
  drive_bus(memory, kMemoryScl, kMemorySda, drive.low);
  give_inputs();
}

void Marquee::drive_bus(I2cPart& part, Pins scl, Pins sda, Pins low) {
  if (chip.core() == nullptr) return part.release(now());
  part.drive(now(), (low & scl) == 0, (low & sda) == 0);
}

// A button has only the chip's own pull-up, and reads as pressed without it.
void Marquee::give_inputs() {
  using namespace nano;
  const auto level = [](bool high, Pins pin) { return high ? pin : 0; };
  chip.set_inputs(level(converter.output(), kDout) | level(rtc->scl(), kScl) |
                  level(rtc->sda(), kSda) | level(memory.scl(), kMemoryScl) |
                  level(memory.sda(), kMemorySda) | level(infrared_high_, kInfrared) |
                  ((~buttons_ & 7) * kUpButton & drive_.pulled_up));
  probe();
}

void Marquee::probe() {
  using namespace nano;
  if (!probes) return;
  const auto high = [&](Pins pin) { return (drive_.high & pin) != 0; };
  const auto pulled_high = [&](Pins pin) { return (drive_.low & pin) == 0; };
  probes(now(), {high(kSdi), high(kClk), high(kLe), pulled_high(kOe), rtc->scl(), rtc->sda(),
                 memory.scl(), memory.sda(), pulled_high(kCs), high(kSck), high(kDin),
                 converter.output(), infrared_high_});
}

Panel Marquee::panel() const {
  constexpr double kFullDuty = 0.093;
  return red_panel(display.picture(now()), display.duty() / kFullDuty);
}

}  // namespace sim
