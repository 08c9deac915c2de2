#include "host/decode/hearing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "protocol/command/decoder.hpp"
#include "protocol/import/decoder.hpp"

namespace host::decoding {
namespace {

using protocol::log_width;
using protocol::Ticks;

constexpr double kLongRestUs = 48'000;
constexpr size_t kPacketPulses = 1 + protocol::kCommandBits;

Ticks ticks(double microseconds) { return std::lround(std::min(microseconds, kLongRestUs)); }

/// The kit's interrupt looks too late to see a spike of under a microsecond or so.
std::vector<Pulse> pulses_of(const sim::Waveform& waveform) {
  constexpr sim::Time kSpike{1200};
  std::vector<sim::Time> edges;
  for (const sim::Edge& edge : waveform.edges()) {
    if (!edges.empty() && edge.at - edges.back() < kSpike) {
      edges.pop_back();
    } else {
      edges.push_back(edge.at);
    }
  }
  const auto between = [&](size_t i) { return 1e6 * sim::to_seconds(edges[i + 1] - edges[i]); };
  std::vector<Pulse> pulses;
  for (size_t fall = 0; fall + 1 < edges.size(); fall += 2) {
    pulses.push_back({edges[fall], fall == 0 ? kLongRestUs : between(fall - 1), between(fall)});
  }
  return pulses;
}

class Decoders {
 public:
  explicit Decoders(Hearing& hearing) : hearing_(hearing) {}

  void feed(size_t index) {
    Pulse& pulse = hearing_.pulses[index];
    const auto high = log_width(ticks(pulse.high_us));
    const auto low = log_width(ticks(pulse.low_us));
    if (pulse.high_us >= kRc5RestUs) frame_began_ = index;
    keys_.feed(high, low);

    // A packet ends before the next start bit. One that was held back ends before the next packet.
    if (commands_.feed(high, low))
      note_command(commands_.busy() ? index + 1 - kPacketPulses : index);
    pulse.as_command = commands_.take_refusal();
    pulse.as_key = keys_.take_refusal();
  }

  /// For the high before this pulse.
  void rest(size_t index, double high_us) {
    const auto high = log_width(ticks(high_us));
    if (commands_.rest(high)) note_command(index);
    if (keys_.rest(high)) note({frame_began_, index, keys_.frame()});
    if (const auto refusal = commands_.take_refusal(); refusal.rule != protocol::Rule::kNone) {
      hearing_.pulses[index - 1].as_command = refusal;
    }
  }

  void hear_as_import(Burst& burst) {
    const auto pulses = std::span(hearing_.pulses).subspan(burst.first, burst.end - burst.first);
    const Ticks read_at = import_.nine_bits();
    if (import_.fast_nine_bits() != 0) {
      sample(pulses);
    } else {
      for (const Pulse& pulse : pulses) import_.feed(ticks(pulse.high_us), ticks(pulse.low_us));
    }
    const bool confirmed = import_.rest(kLongRestUs);
    burst.as_import = import_.take_refusal();
    burst.bytes.assign(import_.message(),
                       import_.message() + std::min(2 + *import_.message(), 130));
    while (import_.busy()) import_.rest(kLongRestUs);
    const bool was_read = burst.as_import.rule != protocol::Rule::kNoRateYet;
    const Ticks nine_bits = was_read ? read_at : import_.nine_bits();
    burst.baud = nine_bits == 0 ? 0 : 9e6 / nine_bits;
    if (!confirmed) return;
    commands_.forget_sender();
    note({burst.first, burst.end, burst});
  }

 private:
  static constexpr double kRc5RestUs = 12'000;

  /// Stands in for the firmware's sampler, which is assembly: it fills the inbox by itself.
  void sample(std::span<const Pulse> pulses) {
    using Result = protocol::SerialDecoder::Result;
    protocol::SerialDecoder serial;
    serial.tune(import_.fast_nine_bits());
    serial.forgive_timing();
    import_.skip();
    auto& inbox = import_.inbox();
    const auto store = [&] {
      if (inbox.size == protocol::kMaxMessageBytes) return false;
      inbox.repeats &= std::exchange(inbox.bytes[inbox.size], serial.byte()) == serial.byte();
      ++inbox.size;
      return true;
    };
    bool spoiled = false;
    for (const Pulse& pulse : pulses) {
      if (!spoiled) {
        const Result result = serial.feed(ticks(pulse.high_us), ticks(pulse.low_us));
        spoiled = result == Result::kMisframed || (result == Result::kByte && !store());
      }
      if (spoiled) import_.feed(0, 0);  // The sampler has given up, and this is no byte.
    }
    serial.finish();
    if (!spoiled && !store()) import_.feed(0, 0);
  }

  void note_command(size_t end) { note({end - kPacketPulses, end, commands_.command()}); }

  void note(const Found& found) {
    for (size_t i = found.first; i != found.end; ++i) hearing_.pulses[i].understood = true;
    hearing_.found.push_back(found);
  }

  Hearing& hearing_;
  protocol::CommandDecoder commands_;
  protocol::ImportDecoder import_;
  protocol::Rc5Decoder keys_;
  size_t frame_began_ = 0;
};

}  // namespace

Hearing::Hearing(const sim::Waveform& waveform) : pulses(pulses_of(waveform)) {
  Decoders decoders(*this);
  for (size_t i = 0, first = 0; i < pulses.size(); ++i) {
    decoders.feed(i);
    const double high_us = i + 1 < pulses.size() ? pulses[i + 1].high_us : kLongRestUs;
    decoders.rest(i + 1, high_us);
    if (high_us < protocol::ImportDecoder::kGap) continue;
    decoders.hear_as_import(bursts.emplace_back(Burst{first, i + 1}));
    first = i + 1;
  }
}

}  // namespace host::decoding
